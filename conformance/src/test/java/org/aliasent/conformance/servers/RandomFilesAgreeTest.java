package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.aliasent.conformance.Needs;
import org.aliasent.conformance.text.Visible;
import org.aliasent.reactive.MailServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For a longer run: -Daliasent.serverFiles=2000 -Daliasent.serverSeed=1. */
@Execution(ExecutionMode.CONCURRENT)
class RandomFilesAgreeTest {

    private static final int FILES = Integer.getInteger("aliasent.serverFiles", 40);
    private static final long SEED = Long.getLong("aliasent.serverSeed", 1);

    private final Map<MailServer, RealServer> servers = new EnumMap<>(MailServer.class);
    private final Map<MailServer, Integer> compared = new EnumMap<>(MailServer.class);
    private final List<String> differences = new ArrayList<>();

    @BeforeAll
    static void quiet() {
        Needs.quietLog();
    }

    @AfterEach
    void stopServers() throws IOException {
        for (RealServer server : servers.values()) {
            server.close();
        }
    }

    /** This is more than the invariant asks: a server is compared whenever the file has no warning for that server. */
    @ParameterizedTest(name = "delimiter \"{0}\"")
    @CsvSource({"'', 1", "+, 4"})
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void expandAgreesWithEachServerThatNoDiagnosticIsAbout(String delimiter, int divisor) throws IOException {
        for (MailServer server : MailServer.values()) {
            servers.put(server, new RealServer(server, delimiter));
        }
        int files = FILES / divisor;
        int clean = 0;
        try (LibraryAnswers library = new LibraryAnswers(delimiter);
                ServerFolder folder = ServerFolder.create()) {
            for (long seed = SEED; seed < SEED + files; seed++) {
                Map<String, String> texts = new RandomAliases(new SplittableRandom(seed)).files();
                for (Map.Entry<String, String> text : texts.entrySet()) {
                    folder.write(text.getKey(), text.getValue());
                }
                Path file = folder.scratch().resolve("aliases");
                boolean isClean = library.diagnostics(file).isEmpty();
                clean += isClean ? 1 : 0;
                List<MailServer> trusted = Stream.of(MailServer.values())
                        .filter(server -> isClean || !library.warns(file, server))
                        .toList();
                if (!trusted.isEmpty()) {
                    compare(
                            file,
                            library.expand(file),
                            trusted,
                            "seed " + seed + (isClean ? " (clean) " : " ") + Visible.text(texts.toString()));
                }
            }
        }
        System.out.printf(
                "%d files from seed %d, delimiter \"%s\": %d with no diagnostic; compared %s%n",
                files, SEED, delimiter, clean, compared);
        assertThat(differences).as(String.join("\n", differences)).hasSize(0);
        assertThat(clean).isGreaterThanOrEqualTo(files / 3);
    }

    private void compare(Path file, Map<String, Set<String>> ours, List<MailServer> trusted, String input)
            throws IOException {
        List<String> names =
                ours.keySet().stream().map(RandomFilesAgreeTest::asAddress).toList();
        if (names.isEmpty()) {
            return;
        }
        for (MailServer server : trusted) {
            compared.merge(server, 1, Integer::sum);
            Map<String, Set<String>> theirs = servers.get(server).ask(file, names);
            ours.entrySet().stream()
                    .filter(answer -> !answer.getValue().equals(theirs.get(asAddress(answer.getKey()))))
                    .limit(1)
                    .forEach(answer -> differences.add("%s gives %s, not %s, for %s in %s"
                            .formatted(
                                    server,
                                    theirs.get(asAddress(answer.getKey())),
                                    answer.getValue(),
                                    answer.getKey(),
                                    input)));
        }
    }

    private static String asAddress(String name) {
        return name.contains(" ") ? '"' + name + '"' : name;
    }
}
