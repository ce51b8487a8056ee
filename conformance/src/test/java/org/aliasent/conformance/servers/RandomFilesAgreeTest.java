package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.conformance.Conformance;
import org.aliasent.conformance.Needs;
import org.aliasent.conformance.text.Visible;
import org.aliasent.reactive.MailServer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** For a longer run: -Daliasent.serverFiles=2000 -Daliasent.serverSeed=1. */
@Execution(ExecutionMode.CONCURRENT)
class RandomFilesAgreeTest {

    private static final int FILES = Integer.getInteger("aliasent.serverFiles", Needs.share(6, 200));
    private static final long SEED = Long.getLong("aliasent.serverSeed", 1);

    @RegisterExtension
    final Judges judges = new Judges();

    private final Map<MailServer, Integer> compared = new EnumMap<>(MailServer.class);
    private final List<String> differences = new ArrayList<>();
    private int saidNotToMove;

    @BeforeAll
    static void quiet() {
        Needs.quietLog();
    }

    /** This is more than the invariant asks: a server is compared whenever the file has no warning for that server. */
    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void expandAgreesWithEachServerThatNoDiagnosticIsAbout() throws IOException {
        compareFiles("", FILES);
    }

    @Test
    @Tag("thorough")
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void andSoItDoesWithARecipientDelimiter() throws IOException {
        compareFiles("+", FILES / 4);
    }

    private void compareFiles(String delimiter, int files) throws IOException {
        int clean = 0;
        int repaired = 0;
        try (LibraryAnswers library = new LibraryAnswers(delimiter);
                ServerFolder folder = ServerFolder.create();
                Conformance glibc = Conformance.builder().build()) {
            judges.startAll(delimiter, library);
            for (long seed = SEED; seed < SEED + files; seed++) {
                Map<String, String> texts = new RandomAliases(new SplittableRandom(seed)).files();
                Path file = folder.write(texts);
                String input =
                        "seed " + seed + " " + Visible.text(texts.toString()).replaceAll("(?s)(.{600}).+", "$1...");
                List<Diagnostic> found = compare(file, library, input);
                clean += found.isEmpty() ? 1 : 0;
                if (!found.isEmpty() && !hasMistake(found)) {
                    countWarnings(folder, texts, input);
                }
                Map<String, Set<String>> before = library.expand(file);
                List<Repair> repairs = library.repairs(file);
                if (!repairs.isEmpty()) {
                    repair(repairs, file, before, texts, input);
                    // A comma between the words of one member is the only repair that changes our own reading.
                    if (repairs.stream().noneMatch(repair -> repair.kinds().contains("missing-comma"))) {
                        assertThat(library.expand(file))
                                .as("the repair of " + input)
                                .isEqualTo(before);
                    }
                    assertThat(glibc.check(file).differences())
                            .as("the repair of " + input)
                            .isEmpty();
                    repaired += compare(file, library, "the repair of " + input).isEmpty() ? 1 : 0;
                }
            }
        }
        System.out.printf(
                "%d files from seed %d, delimiter \"%s\": %d with no diagnostic, and %d more once repaired; compared %s; %d repairs said to move no mail on a server; %s%n",
                files, SEED, delimiter, clean, repaired, compared, saidNotToMove, judges);
        assertThat(differences).as(String.join("\n", differences)).hasSize(0);
        assertThat(clean).isGreaterThanOrEqualTo(files / 3);
        for (Judge judge : judges) {
            assertThat((double) judge.falseInARightFile.size()).as("%s", judge).isLessThan(most(0.05, judge.warnings));
            assertThat((double) judge.falseWarnings()).as("%s", judge).isLessThan(most(0.10, judge.warnings));
        }
    }

    /** No server may stop delivering to a member or a whole address, and one that the repairs do not name may not change. */
    private void repair(
            List<Repair> repairs, Path file, Map<String, Set<String>> ours, Map<String, String> texts, String input)
            throws IOException {
        Map<Judge, Map<String, Set<String>>> earlier = new HashMap<>();
        for (Judge judge : judges) {
            earlier.put(judge, judge.answers(file, ours));
        }
        LibraryAnswers.apply(repairs);
        for (Judge judge : judges) {
            String server = judge.server().name().toLowerCase(Locale.ROOT);
            boolean mayMove =
                    repairs.stream().anyMatch(repair -> repair.mayMoveMailOn().contains(server));
            Map<String, Set<String>> before = earlier.get(judge);
            Map<String, Set<String>> after = judge.answers(file, ours);
            boolean loses = before.keySet().stream()
                    .anyMatch(name -> !Delivery.lost(
                                    before.get(name),
                                    after.get(name),
                                    ours.get(Delivery.withoutQuoting(name)),
                                    texts.values())
                            .isEmpty());
            saidNotToMove += mayMove ? 0 : 1;
            if (loses || (!mayMove && !after.equals(before))) {
                differences.add(
                        "%s gives %s for %s after the repair of %s".formatted(judge.server(), after, before, input));
            }
        }
    }

    /** That share; and in a short run, what chance may add to it. */
    private static double most(double share, int warnings) {
        return share * warnings + (warnings < 300 ? 2 + Math.sqrt(4 * share * warnings) : 0);
    }

    /** Postfix refuses a recipient that starts with '-', but reads a stray ')' as we do. */
    @Test
    void aFalseWarningIsCountedThoughItsAliasHasATrueOne() throws IOException {
        try (LibraryAnswers library = new LibraryAnswers("");
                ServerFolder folder = ServerFolder.create()) {
            Judge postfix = judges.start(MailServer.POSTFIX, "", library);
            Map<String, String> texts = Map.of("aliases", "a: <a)nn>, -x@example.org\n");
            folder.write(texts);

            postfix.countWarnings(folder, texts);

            assertThat(postfix.warnings).isEqualTo(2);
            assertThat(postfix.falseInARightFile).isEmpty();
            assertThat(postfix.falseBesideATrueOne).singleElement().asString().contains("a)nn");
        }
    }

    private List<Diagnostic> compare(Path file, LibraryAnswers library, String input) throws IOException {
        List<Diagnostic> found = library.diagnostics(file);
        Map<String, Set<String>> ours = hasMistake(found) ? Map.of() : library.expand(file);
        for (Judge judge : ours.isEmpty() ? List.<Judge>of() : judges) {
            if (found.isEmpty() || library.warnings(file, judge.server()).isEmpty()) {
                compared.merge(judge.server(), 1, Integer::sum);
                judge.difference(file, ours).ifPresent(difference -> differences.add(difference + " in " + input));
            }
        }
        return found;
    }

    private void countWarnings(ServerFolder folder, Map<String, String> texts, String input) throws IOException {
        for (Judge judge : judges) {
            int inARightFile = judge.falseInARightFile.size();
            int beside = judge.falseBesideATrueOne.size();
            judge.countWarnings(folder, texts);
            Stream.concat(
                            judge.falseInARightFile.stream().skip(inARightFile),
                            judge.falseBesideATrueOne.stream().skip(beside))
                    .forEach(found -> System.out.printf(
                            "false for %s: %s on line %d of %s%n", judge.server(), found.kind(), found.line(), input));
        }
    }

    /** A mistake is a warning whatever the server does. Any other warning is a claim about all three, except that we cannot read an include. */
    private static boolean hasMistake(List<Diagnostic> found) {
        return found.stream()
                .anyMatch(each -> each.severity() == Diagnostic.Severity.WARNING
                        && (!each.programs().containsAll(List.of("exim", "postfix", "sendmail"))
                                || each.kind().equals("unreadable-include")));
    }
}
