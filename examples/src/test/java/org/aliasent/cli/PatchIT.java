package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The patch of {@code check --format diff}. */
class PatchIT extends Commands {

    @ParameterizedTest
    @ValueSource(strings = {"git apply", "patch -s -p1"})
    void thePatchAppliesAndASecondRunPrintsNothing(String tool) throws Exception {
        String clean = "# caf\u00e9\n" + "#\n".repeat(8);
        Path list = write("sub/list", "ann\rbob ,\r");
        Path file = Files.writeString(
                Path.of("my file"), "a: b # c\n" + clean + "d: :include:/list\ne: f,\n#x\n g ", ISO_8859_1);

        try (OutputStream patch = new FileOutputStream("patch")) {
            assertThat(run("check --root sub --format diff 'my file'", InputStream.nullInputStream(), patch)
                            .err()
                            .lines()
                            .map(line -> line.replaceFirst(", which.*", "")))
                    .containsExactly(
                            "aliasent: my file:1: this repair may move mail on exim, postfix, sendmail",
                            "aliasent: my file:12: this repair may move mail on exim, sendmail",
                            "aliasent: sub/list:1: this repair may move mail on exim, postfix, sendmail");
        }
        shell(tool + " <patch");

        assertThat(run("check --root sub --strict --format diff 'my file'")).isEqualTo(new Ran(0, "", ""));
        assertThat(Files.readString(file, ISO_8859_1))
                .isEqualTo("# c (about \"b\")\na: b\n" + clean + "d: :include:/list"
                        + "\ne: f,\n g\n#x (before \"g\" in \"e\")\n");
        assertThat(Files.readString(list)).isEqualTo("ann\nbob,\n");
    }

    @Test
    void aFileThatThePatchCannotCarryGetsALineOnStderr() throws IOException {
        Files.writeString(Path.of("latin"), "a: ren\u00e9\n", ISO_8859_1);
        write("../outside.aliases", "a : b\n");

        Ran ran = run("check --format diff latin ../outside.aliases -", "a : b");

        assertThat(ran.out()).isEmpty();
        assertThat(ran.err())
                .hasLineCount(3)
                .contains(
                        "latin: a patch cannot change its encoding",
                        "../outside.aliases: has repairs, but is outside",
                        "-: a pipe");
    }

    @Test
    void theLinesOfALongAliasThatDoNotChangeAreLeftOut() throws IOException {
        write("long", "all: ann,\n" + "  bob,\n".repeat(3_000) + "  carl # the boss\n");

        assertThat(run("check --format diff long").out().lines().skip(2).filter(line -> line.matches("[-+].*")))
                .containsExactly("+# the boss (about \"carl\")", "-  carl # the boss", "+  carl");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void everyLineOfAVeryLongAliasMayChange(String lineEnd) throws Exception {
        String mended = "all: ann,\n" + "  bob,\n".repeat(3_000) + "  carl\nroot: ann\n";
        Path file = write("long", mended.replace("\n", lineEnd));

        write("patch", run("check --format diff long").out());
        shell("git apply patch");

        assertThat(Files.readString(file)).isEqualTo(mended);
    }
}
