package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.aliasent.Diagnostic;
import org.aliasent.conformance.Conformance;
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
    private final Map<MailServer, Integer> warnings = new EnumMap<>(MailServer.class);
    private final Map<MailServer, Integer> falseWarnings = new EnumMap<>(MailServer.class);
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
        int repaired = 0;
        try (LibraryAnswers library = new LibraryAnswers(delimiter);
                ServerFolder folder = ServerFolder.create();
                Conformance glibc = Conformance.builder().build()) {
            for (long seed = SEED; seed < SEED + files; seed++) {
                Map<String, String> texts = new RandomAliases(new SplittableRandom(seed)).files();
                for (Map.Entry<String, String> text : texts.entrySet()) {
                    folder.write(text.getKey(), text.getValue());
                }
                Path file = folder.scratch().resolve("aliases");
                String input =
                        "seed " + seed + " " + Visible.text(texts.toString()).replaceAll("(?s)(.{600}).+", "$1...");
                clean += compare(file, library, input, true) ? 1 : 0;
                Map<String, Set<String>> before = library.expand(file);
                if (library.repair(file)) {
                    assertThat(library.expand(file))
                            .as("the repair of " + input)
                            .isEqualTo(before);
                    assertThat(glibc.check(file).differences())
                            .as("the repair of " + input)
                            .isEmpty();
                    repaired += compare(file, library, "the repair of " + input, false) ? 1 : 0;
                }
            }
        }
        System.out.printf(
                "%d files from seed %d, delimiter \"%s\": %d with no diagnostic, and %d more once repaired; compared %s; false warnings %s of %s%n",
                files, SEED, delimiter, clean, repaired, compared, falseWarnings, warnings);
        assertThat(differences).as(String.join("\n", differences)).hasSize(0);
        assertThat(clean).isGreaterThanOrEqualTo(files / 3);
        warnings.forEach((server, count) -> assertThat((double) falseWarnings.get(server))
                .as("false warnings for " + server)
                .isLessThan(mostFalse(count)));
    }

    /** Five in a hundred; and in a short run, what chance may add to that. */
    private static double mostFalse(int warnings) {
        return 0.05 * warnings + (warnings < 300 ? 2 + Math.sqrt(0.2 * warnings) : 0);
    }

    /** True if the file has no diagnostic. */
    private boolean compare(Path file, LibraryAnswers library, String input, boolean countsWarnings)
            throws IOException {
        List<Diagnostic> diagnostics = library.diagnostics(file);
        // A mistake is a warning whatever the server does.
        boolean mistaken = diagnostics.stream().anyMatch(found -> found.severity() == Diagnostic.Severity.WARNING);
        Map<String, Set<String>> ours = mistaken ? Map.of() : library.expand(file);
        for (MailServer server : ours.isEmpty() ? List.<MailServer>of() : servers.keySet()) {
            List<Diagnostic> warned = diagnostics.isEmpty() ? List.of() : library.warnings(file, server);
            int claims = countsWarnings
                    ? (int) warned.stream()
                            .filter(found -> canBeJudged(found, server))
                            .count()
                    : 0;
            if (warned.isEmpty()) {
                compared.merge(server, 1, Integer::sum);
                difference(file, ours, server).ifPresent(found -> differences.add(found + " in " + input));
            } else if (claims > 0 && ours.keySet().stream().allMatch(RandomFilesAgreeTest::canBeProbed)) {
                warnings.merge(server, claims, Integer::sum);
                boolean agrees = difference(file, ours, server).isEmpty();
                falseWarnings.merge(server, agrees ? claims : 0, Integer::sum);
                if (agrees) {
                    System.out.println("false for " + server + ": "
                            + warned.stream().map(Diagnostic::kind).toList() + " in " + input);
                }
            }
        }
        return diagnostics.isEmpty();
    }

    /**
     * An answer does not show what a forwarded message meets later, whether Exim bounces or defers, or what a host with
     * another IP address would do.
     */
    private static boolean canBeJudged(Diagnostic found, MailServer server) {
        return !found.kind().equals("forwarded-self")
                && !(server == MailServer.EXIM && found.kind().equals("special-item"))
                && !found.message().contains("own IP addresses");
    }

    /** Postfix logs other names in a form that cannot be told back. */
    private static boolean canBeProbed(String name) {
        return name.matches("[^\\p{Cc}\\\\\"(<>\\[;:,!%]+");
    }

    private Optional<String> difference(Path file, Map<String, Set<String>> ours, MailServer server)
            throws IOException {
        Map<String, Set<String>> theirs = servers.get(server)
                .ask(
                        file,
                        ours.keySet().stream()
                                .map(RandomFilesAgreeTest::asAddress)
                                .toList());
        return ours.entrySet().stream()
                .filter(answer -> !answer.getValue().equals(theirs.get(asAddress(answer.getKey()))))
                .map(answer -> "%s gives %s, not %s, for %s"
                        .formatted(server, theirs.get(asAddress(answer.getKey())), answer.getValue(), answer.getKey()))
                .findFirst();
    }

    private static String asAddress(String name) {
        return name.contains(" ") ? '"' + name + '"' : name;
    }
}
