package org.aliasent.reactive.lint;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void eachHasItsFileAndLineInOrder() {
        Path list = box.write("list", "fine\nann bob\n");
        Aliases aliases = box.aliases("# top\nroot: a\n\nteam: x,\n\ty,,z\nROOT: b\nsales ops\nl: :include:" + list
                + "\nm: :include:" + list + "\n");

        List<Diagnostic> found = all(aliases.diagnostics());

        assertThat(found)
                .extracting(Diagnostic::file, Diagnostic::line, Diagnostic::kind)
                .containsExactly(
                        tuple(box.file, 5, "empty-member"),
                        tuple(box.file, 6, "duplicate"),
                        tuple(box.file, 7, "no-colon"),
                        tuple(list, 2, "missing-comma"));
        assertThat(found.get(1).message()).contains("line 2", "line 6");
    }

    @Test
    void aMemberThatNamesNobodyIsAWarning() {
        assertThat(all(box.aliases("a: ann, (left in May), <>, \"\"\n").diagnostics()))
                .hasSize(3)
                .allMatch(found -> found.kind().equals("empty-member"));
    }

    @Test
    void aLoopAsLongAsTheFileIsOneShortWarning() {
        Aliases aliases = box.aliases(lines(50_000, number -> "n" + number + ": n" + (number + 1) % 50_000));

        assertThat(all(aliases.diagnostics()))
                .singleElement()
                .asString()
                .contains(":50000: warning:", "\"n0\" -> \"n1\"", "[loop]")
                .hasSizeLessThan(300);
    }

    @Test
    void aFloodOfNotesIsCountedAndHidesNoWarning() {
        List<Diagnostic> found = all(box.aliases(lines(100_005, number -> "n" + number + " : x") + "bad\n")
                .diagnostics());

        assertThat(found.subList(100_000, found.size()))
                .extracting(Diagnostic::kind)
                .containsExactly("no-colon", "more-notes");
        assertThat(found.get(100_001).message()).startsWith("5 more");
    }

    @Test
    void theManualListsEveryKind() throws IOException {
        assertThat(Files.readString(Path.of("../docs/check.md")))
                .contains(Aliases.diagnosticKinds().stream()
                        .map(kind -> "`" + kind + "`")
                        .toList());
    }

    /** glibc compares bytes. The first two names decode alike, and the last two differ as A and a do. */
    @ParameterizedTest
    @CsvSource({"UTF-8, e9, e8, 0", "UTF-8, e9, e9, 1", "UTF-8, 41, 61, 1", "Shift_JIS, 8341, 8361, 1"})
    void aListingLogsTheDuplicatesThatLookupsHave(Charset charset, String one, String other, int duplicates)
            throws IOException {
        Files.write(box.file, HexFormat.of().parseHex(one + "3a780a" + other + "3a790a"));
        Aliases aliases = box.build(builder -> builder.dialect(Dialect.GLIBC).charset(charset));

        assertThat(Sandbox.logOf(() -> assertThat(all(aliases.entries())).hasSize(2)))
                .hasSize(duplicates)
                .allMatch(line -> line.endsWith("[duplicate]"))
                .isEqualTo(all(aliases.diagnostics()).stream()
                        .map(Diagnostic::toString)
                        .toList());
    }
}
