package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.aliasent.conformance.Needs;
import org.aliasent.conformance.text.Visible;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** For a longer run: -Daliasent.edits=5000 -Daliasent.serverSeed=1. */
@Tag("thorough")
class RandomEditsTest {

    private static final int EDITS = Integer.getInteger("aliasent.edits", 150);
    private static final long SEED = Long.getLong("aliasent.serverSeed", 1);

    @RegisterExtension
    final Judges judges = new Judges();

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void anEditThatDiffPassesMovesNoMailOnAnyServer() throws IOException {
        Needs.quietLog();
        List<String> moves = new ArrayList<>();
        int passed = 0;
        try (LibraryAnswers library = new LibraryAnswers("");
                ServerFolder folder = ServerFolder.create();
                DiffProcess diff = new DiffProcess()) {
            judges.startAll("", library);
            for (long seed = SEED; seed < SEED + EDITS; seed++) {
                SplittableRandom random = new SplittableRandom(seed);
                Map<String, String> before = new RandomAliases(random).files();
                Map<String, String> after = RandomEdit.of(before, random);
                if (exitCodeOf(diff, before, after) == 0) {
                    Map<String, Set<String>> names = library.expand(folder.write(before));
                    List<Object> were = answers(folder.write(before), names);
                    List<Object> are = answers(folder.write(after), names);
                    passed += were.contains(Map.of()) ? 0 : 1;
                    if (!were.equals(are)) {
                        moves.add(Visible.text(
                                "seed %d: %s to %s gives %s for %s".formatted(seed, before, after, are, were)));
                    }
                }
            }
        }
        System.out.printf(
                "%d edits from seed %d: diff passed %d whose names can be probed, of which %d moved mail%n",
                EDITS, SEED, passed, moves.size());

        assertThat(moves).as(String.join("\n", moves)).hasSize(0);
        assertThat(passed).isGreaterThanOrEqualTo(EDITS / 8);
    }

    /** Each side is a root, below which it has its own lists. */
    private static int exitCodeOf(DiffProcess diff, Map<String, String> before, Map<String, String> after)
            throws IOException {
        try (ServerFolder old = ServerFolder.create();
                ServerFolder now = ServerFolder.create()) {
            Path oldFile = old.write(belowTheRoot(before));
            Path newFile = now.write(belowTheRoot(after));
            return diff.exitCodeOf(
                    "--local-domain=mta.test",
                    "--local-domain=localhost",
                    "--old-root=" + oldFile.getParent(),
                    "--root=" + newFile.getParent(),
                    oldFile.toString(),
                    newFile.toString());
        }
    }

    private static Map<String, String> belowTheRoot(Map<String, String> texts) {
        return texts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, text -> text.getValue().replace("{dir}", "")));
    }

    private List<Object> answers(Path file, Map<String, Set<String>> names) throws IOException {
        List<Object> answers = new ArrayList<>();
        for (Judge judge : judges) {
            answers.add(judge.answers(file, names));
        }
        return answers;
    }
}
