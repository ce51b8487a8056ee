package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts examples/run from another folder, through a shell, as a user does. CommandsIT has what needs no process. */
class LauncherIT {

    private static final Path MODULE = Path.of(System.getProperty("basedir"));
    private static final Path RUN = MODULE.resolve("run");

    /** Not even root can make a folder in /sys. */
    private static final String UNWRITABLE_TEMPORARY_FOLDER = "JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=/sys";

    private record Ran(int exitCode, String out, String err) {}

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.copy(MODULE.resolve("sample.aliases"), folder.resolve("sample"));
        Files.writeString(folder.resolve("odd"), "zoë : \"a\\\"b\", x\nbad line\n");
    }

    private ProcessBuilder shell(String commandLine) {
        return new ProcessBuilder(
                        "bash", "-o", "pipefail", "-c", commandLine.replace("run ", "\"$0\" "), RUN.toString())
                .directory(folder.toFile());
    }

    private Ran run(String commandLine) throws Exception {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = shell(commandLine)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        return new Ran(process.exitValue(), new String(Files.readAllBytes(out), UTF_8), Files.readString(err));
    }

    static Stream<Arguments> answers() {
        return Stream.of(
                arguments("run --version", 0, "aliasent 0.1.0\n"),
                arguments(
                        "LC_ALL=C run get --json --file odd $'zo\\xc3\\xab'",
                        0,
                        "{\"name\":\"zoë\",\"members\":[\"\\\"a\\\\\\\"b\\\"\",\"x\"],\"local\":true}\n"),
                arguments(
                        "printf '\\xe9: x\\n' >latin; run getent --file latin aliases $'\\xe9' | tr '\\351' e",
                        0,
                        "e:              x\n"),
                arguments(
                        "run expand --merge --catch-all all --delimiter +- --file <(echo 'a: b, x') --file - a-1 who <<< $'b: y\\nall: x, z'",
                        0,
                        "user\ty\nuser\tx\nuser\tz\n"),
                arguments(
                        "run check --users <(echo john) <(echo 'a: jhon') | grep -o 'perhaps.*'",
                        2,
                        "perhaps \"john\" was meant [no-such-user]\n"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("answers")
    void answers(String commandLine, int exitCode, String out) throws Exception {
        assertThat(run(commandLine)).extracting(Ran::exitCode, Ran::out).containsExactly(exitCode, out);
    }

    @Test
    void aCheckLoadsPicocliFromTheClassArchive() throws Exception {
        assumeTrue(
                Runtime.version().feature() >= 25 || MODULE.toUri().getRawPath().indexOf('%') < 0,
                "JDK 17 archives no class of a jar whose path has a blank");
        run("run --version && JAVA_TOOL_OPTIONS=-Xlog:class+load:file=classes:none run check sample");

        assertThat(Files.readAllLines(folder.resolve("classes")))
                .filteredOn(loaded -> loaded.startsWith("picocli."))
                .isNotEmpty()
                .allMatch(loaded -> loaded.endsWith("source: shared objects file"));
    }

    @Test
    void aHugeFileWithNoLineEndIsRefusedAsBinary() throws Exception {
        Ran ran = run("truncate -s 1G zeros; run check zeros");

        assertThat(ran.err()).contains("is a binary file").hasLineCount(1);
        assertThat(ran.exitCode()).isOne();
    }

    @Test
    @Tag("thorough")
    void aFileWhoseOpenHangsFailsAfterTheServiceTimeout() throws Exception {
        // A write lease makes every open of the file wait, for 45 seconds. 1024 is F_SETLEASE.
        Ran ran = run("perl -e '$SIG{IO} = q(IGNORE); open F, q(>>sample); fcntl F, 1024, 1 or die $!;"
                + " exit system(@ARGV) >> 8' run get --service-timeout 1 --file sample root");

        assertThat(ran.err()).contains("gave no answer").hasLineCount(1);
        assertThat(ran.exitCode()).isOne();
    }

    @Test
    @Tag("thorough")
    void anOutputThatCannotBeWrittenIsAnError() throws Exception {
        Ran ran = run("run get --file sample >/dev/full");

        assertThat(ran.err()).contains("cannot write").hasLineCount(1);
        assertThat(ran.exitCode()).isOne();
    }

    @Test
    @Tag("thorough")
    void onATerminalCheckShowsEachLineAndItsRepair() throws Exception {
        String onATerminal = "TERM=xterm LAUNCHER=$0 script -qec '\"$LAUNCHER\" check untidy' /dev/null";
        run("printf 'a : Zoë <z@x>\\nbad line\\n' >untidy");

        assertThat(run("NO_COLOR=1 " + onATerminal).out())
                .contains(
                        "    1 | a : Zoë", "    + | a: Zoë", "    2 | bad line", "1 warning, 1 note; 1 can be repaired")
                .doesNotContain("\033");
        assertThat(run("NO_COLOR= " + onATerminal).out()).contains("\033[32m    + | a: Zoë ");
    }

    @ParameterizedTest
    @CsvSource({"README.md, 3", "docs/commands.md, 3", "docs/check.md, 3", "docs/review.md, 1", "docs/format.md, 1"})
    @Tag("thorough")
    void aPageShowsWhatTheCommandsPrint(String page, int count) throws Exception {
        List<MatchResult> commands = Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)")
                .matcher(Files.readString(MODULE.resolveSibling(page)))
                .results()
                .toList();
        Files.copy(MODULE.resolve("sample.aliases"), folder.resolve("aliases"));

        assertThat(commands).hasSize(count);
        for (MatchResult shown : commands) {
            assertThat(run("exec 2>&1; " + shown.group(1).replace("aliasent ", "run "))
                            .out())
                    .isEqualTo(shown.group(2));
        }
    }

    @Test
    @Tag("thorough")
    void theReadmeShowsThePictureThatExplainDraws() throws Exception {
        Files.copy(MODULE.resolve("sample.aliases"), folder.resolve("aliases"));

        assertThat(Files.readString(MODULE.resolveSibling("README.md")))
                .contains("```mermaid\n"
                        + run("run explain --format mermaid --file aliases root")
                                .out() + "```");
    }

    @Test
    @Tag("thorough")
    void serveLogsALimitWithItsOption() throws Exception {
        Process process = shell("exec run serve --port 0 --file sample --max-destinations 1")
                .start();
        try {
            String url = process.inputReader(UTF_8).readLine().replace("listening on ", "");
            HttpURLConnection reply = (HttpURLConnection)
                    URI.create(url + "/aliases/root/expansion").toURL().openConnection();

            assertThat(reply.getResponseCode()).isEqualTo(503);
            assertThat(process.errorReader(UTF_8).readLine()).endsWith("; raise --max-destinations");
        } finally {
            process.destroy();
        }
    }

    @Test
    @Tag("thorough")
    void anOldWarningStaysOldInAFolderWithAnInvisibleCharacter() throws Exception {
        assertThat(run("""
                mkdir $'a\\tb' && cd $'a\\tb' && git init -q && echo 'c: :include:gone' >mail && git add mail &&
                git -c user.name=Test -c user.email=test@example.org commit -qm first &&
                echo 'c: :include:gone, bob' >mail && run check --git HEAD mail
                """)).isEqualTo(new Ran(0, "", ""));
    }

    @Test
    @Tag("thorough")
    void aClosedPipeEndsQuietly() throws Exception {
        assertThat(run("seq -f 'a%.0f: b' 300000 >big; run get --file big | head -1"))
                .isEqualTo(new Ran(0, "a1:             b\n", ""));
    }

    @Test
    @Tag("thorough")
    void aSlowPipeSlowsTheReading() throws Exception {
        run("seq -f 'a%.0f: b' 3000000 >big");
        Process process = shell("exec run get --file big").start();
        try {
            assertThat(process.getInputStream().read()).isEqualTo('a');
            Thread.sleep(1500);
            long read = Long.parseLong(Files.readAllLines(Path.of("/proc/" + process.pid() + "/io"))
                    .get(0)
                    .replace("rchar: ", ""));

            assertThat(read).isLessThan(Files.size(folder.resolve("big")) / 2);
        } finally {
            process.destroy();
        }
    }

    @Test
    void watchPrintsEachChangeUntilItIsToldToEnd() throws Exception {
        Files.writeString(folder.resolve("live"), "a: 1\n");
        Process process = shell("exec run watch --json --file live").start();
        try {
            assertThat(process.errorReader(UTF_8).readLine()).contains("watching");
            Files.writeString(folder.resolve("live"), "b: 2\n", StandardOpenOption.APPEND);

            assertThat(process.inputReader(UTF_8).readLine())
                    .isEqualTo("{\"change\":\"added\",\"name\":\"b\",\"members\":[\"2\"],\"local\":true}");

            process.destroy();
            assertThat(process.onExit()).succeedsWithin(30, TimeUnit.SECONDS);
            assertThat(process.exitValue()).as("128 and SIGTERM").isEqualTo(143);
        } finally {
            process.destroy();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[ERROR] cannot resolve a plugin", "JAVA_HOME is not defined correctly"})
    void aFailedBuildShowsItsCause(String cause) throws Exception {
        Path launcher = Files.createDirectories(folder.resolve("project/.mvn")).resolve("run-jar");
        Files.copy(MODULE.resolve("../.mvn/run-jar"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
        Files.writeString(folder.resolve("mvn"), "#!/bin/sh\nseq 100; echo '" + cause + "'; exit 1\n");

        Ran ran = run("chmod +x mvn; PATH=$PWD:$PATH project/.mvn/run-jar examples aliasent.jar");

        assertThat(ran.err()).contains(cause, "the build failed").hasSizeLessThan(1000);
        assertThat(ran).extracting(Ran::exitCode, Ran::out).containsExactly(1, "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"diff --git HEAD sample", "get --file sample --file <(echo a: b)"})
    void aTemporaryFolderThatCannotBeWrittenIsNamedWithTheCause(String command) throws Exception {
        Ran ran = run(UNWRITABLE_TEMPORARY_FOLDER + " run " + command);

        assertThat(ran.err())
                .containsPattern(
                        "cannot write to the temporary folder /sys: (permission denied|Operation not permitted|Read-only file system); ");
        assertThat(ran.exitCode()).isOne();
    }

    @Test
    void aCommandThatStartsAVertxIsQuietOnMacOs() throws Exception {
        Ran ran = run("JAVA_TOOL_OPTIONS=\"-Dos.name='Mac OS X'\" run kotlin --file sample");

        assertThat(ran.out()).isEqualTo("13 aliases\n");
        assertThat(ran.err()).startsWith("Picked up JAVA_TOOL_OPTIONS").doesNotContain("DNS");
    }

    @Test
    void serveListensOnLoopbackAndNeedsNoTemporaryFolder() throws Exception {
        Process process = shell(UNWRITABLE_TEMPORARY_FOLDER + " exec run serve --port 0 --file sample")
                .start();
        try {
            String url = process.inputReader(UTF_8).readLine().replace("listening on ", "");

            assertThat(url).startsWith("http://127.0.0.1:");
            assertThat(URI.create(url + "/aliases/abuse").toURL().openStream())
                    .hasContent("{\"name\":\"abuse\",\"members\":[\"postmaster\"],\"local\":true}");
        } finally {
            process.destroy();
        }
    }
}
