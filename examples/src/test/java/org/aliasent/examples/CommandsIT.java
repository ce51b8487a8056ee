package org.aliasent.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts examples/run from another folder, through a shell, as a user does. */
class CommandsIT {

    private static final Path RUN = Path.of("run").toAbsolutePath();

    private record Ran(int exitCode, String out, String err) {}

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.copy(Path.of("sample.aliases"), folder.resolve("sample"));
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
                arguments("run get --file sample ROOT", 0, "root:           ops, \\root\n"),
                arguments("run get --file sample @absent abuse", 2, "abuse:          postmaster\n"),
                arguments(
                        "LC_ALL=C run get --json --file odd $'zo\\xc3\\xab'",
                        0,
                        "{\"name\":\"zoë\",\"members\":[\"\\\"a\\\\\\\"b\\\"\",\"x\"],\"local\":true}\n"),
                arguments("run getent --file odd aliases", 0, "zoë :          \"a\\\"b\", x\n"),
                arguments(
                        "printf '\\xe9: x\\n' >latin; run getent --file latin aliases $'\\xe9' | tr '\\351' e",
                        0,
                        "e:              x\n"),
                arguments("run getent --file missing aliases", 0, ""),
                arguments("run expand --json --file sample fax", 0, "{\"kind\":\"file\",\"value\":\"/dev/null\"}\n"),
                arguments(
                        "run reaching --file sample ops 2>&1 | cut -c1-34", 2, "aliasent: --through finds 7 more, \n"),
                arguments("run reaching --through --file sample sales", 0, "everyone:       ops, sales\n"),
                arguments(
                        "run diff sample <(sort -r sample | grep -v -e ^sales -e zoe; echo 'sales: dora, zoe@EXAMPLE.org, Carl')",
                        0,
                        ""),
                arguments(
                        "run diff <(echo 'a: b') <(printf 'a: \"|x\\ty\"')",
                        2,
                        "a\t+\tcommand\tx\\ty\na\t-\tuser\tb\n"),
                arguments(
                        "run diff --format json <(echo 'a: b') /dev/null",
                        2,
                        "{\"name\":\"a\",\"gained\":[],\"lost\":[{\"kind\":\"user\",\"value\":\"b\"}]}\n"),
                arguments(
                        "run diff --format markdown <(echo 'a: b') <(printf 'a: `c\\n@d: b')",
                        2,
                        "### Mail moves for 2 aliases\n\n- user `` `c ``\n  - now gets `a`\n- user `b`\n  - now gets `@d`\n  - no longer gets `a`\n"),
                arguments(
                        "mkdir o n; echo b >o/l; echo c >n/l; echo 'a: :include:/l' >a; run diff --old-root o --root n a a | cut -f2,4",
                        2,
                        "+\tc\n-\tb\n"),
                arguments("run diff sample missing", 1, ""),
                arguments(
                        "echo 'a: /$$x$$fa:fa-user' >a; run explain --format mermaid --file a | grep -o '/.*<br>file'",
                        0,
                        "/#36;<wbr>#36;x#36;<wbr>#36;fa#58;<wbr>fa-user<br>file\n"),
                arguments(
                        "printf 'a: b, c\\nb: c\\nc: d' | run explain --file -",
                        0,
                        "a  -:1\n├─ b  -:2\n│  └─ c  -:3\n│     └─ d  user (no such alias)\n└─ c  -:3 (see above)\n"),
                arguments(
                        "run explain --format json --file sample --catch-all fax x",
                        0,
                        "{\"text\":\"x\",\"reasons\":[\"catch-all\"],\"alias\":\"fax\",\"file\":\"sample\",\"line\":25,\"routes\":[{\"text\":\"/dev/null\",\"reasons\":[],\"destination\":{\"kind\":\"file\",\"value\":\"/dev/null\"}}]}\n"),
                arguments(
                        "echo 'a: \"|x \\\"] \\\\N&<b>\"' >a; run explain --format dot --file a | grep -o 'label=.x.*mand\",'; run explain --format mermaid --file a | grep 'n1('",
                        0,
                        "label=\"x \\\"] \\\\N&amp;<b>\\ncommand\",\n  n1([\"x #34;#93; #92;N#38;#60;b#62;<br>command\"])\n"),
                arguments(
                        "echo 'root: jhon' | run check --users <(echo 'john:x:1:1::/:/bin/sh') --require abuse - | grep -o -e 'perhaps.*' -e '.missing-alias.'",
                        2,
                        "perhaps \"john\" was meant [no-such-user]\n[missing-alias]\n"),
                arguments(
                        "run check --users /dev/null sample 2>&1",
                        1,
                        "aliasent: --users /dev/null: names no account\n"),
                arguments(
                        "run check --format github odd 2>&1 >/dev/null | cut -d';' -f1",
                        2,
                        "aliasent: 1 warning, 3 notes\n"),
                arguments("run expnad 2>&1 | grep -o 'did you mean [a-z]*'", 1, "did you mean expand\n"),
                arguments(
                        "run help diff | grep -c old-root=; source <(run generate-completion); complete -p aliasent | wc -l",
                        0,
                        "2\n1\n"),
                arguments("run getent --fail-on-outage --file missing aliases", 1, ""),
                arguments("run getent --file missing aliases root", 2, ""),
                arguments("run getent -s 'aliases:files files' -s passwd:nope --file odd aliases | wc -l", 0, "2\n"),
                arguments("echo 'aliases: nope' >conf; run getent --nsswitch conf --file sample aliases root", 2, ""),
                arguments(
                        "run expand --file sample --local-domain example.org --delimiter + ops+x support fax",
                        0,
                        "user\tann\nuser\tbob\ncommand\t/usr/local/bin/ticket --queue support\nfile\t/var/mail/support.mbox\nfile\t/dev/null\n"),
                arguments("echo 'a: :fail: Gone, sorry' >gone; run expand --file gone a", 0, "reject\tGone, sorry\n"),
                arguments(
                        "echo 'a: :fail: Gone' >gone; run check --server postfix --file gone | cut -d' ' -f2",
                        2,
                        "warning:\n"),
                arguments("echo 'a: :fail: Gone' >gone; run check --strict --server Exim --file gone", 0, ""),
                arguments("run check --strict --file sample", 0, ""),
                arguments(
                        "run check --file odd | sed 's/: [^:]*:\\(.*\\) \\[/ [/'",
                        2,
                        "odd:1 [trailing-blank]\nodd:1 [non-ascii]\nodd:1 [unportable-member]\nodd:2 [no-colon]\n"),
                arguments("echo 'a : b' >note; run check --file note | wc -l", 0, "1\n"),
                arguments("echo 'a : b' >note; run check --strict --file note | wc -l", 2, "1\n"),
                arguments(
                        "echo \"a: |/bin/x $PWD/cf\" >here; run check here | grep -cF \"write: \\\"|/bin/x $PWD/cf\"",
                        0,
                        "1\n"),
                arguments("run --version", 0, "aliasent 0.1.0\n"),
                arguments(
                        "printf 'a: b\\nb: ann\\nc: joanna\\n' | run reaching --file - ann",
                        0,
                        "a:              b\nb:              ann\n"),
                arguments("run reaching --file sample stranger", 2, ""),
                arguments(
                        "run expand --merge --catch-all all --delimiter +- --file <(echo 'a: b, x') --file - a-1 who <<< $'b: y\\nall: x, z'",
                        0,
                        "user\ty\nuser\tx\nuser\tz\n"),
                arguments(
                        "echo bad | run check ./odd missing - <(echo 'a: b') 2>&1 | cut -d' ' -f1-2 | uniq",
                        1,
                        "./odd:1: note:\n./odd:2: warning:\naliasent: missing:\n-:1: warning:\n"),
                arguments(
                        "echo 'a: b' >one; cp one two; run check one two && run check --file one --file two | grep -c '^two:1:.* one:1,.*duplicate'",
                        2,
                        "1\n"),
                arguments(
                        "cp odd $'a,b:%\\n'; run check --format github --ignore trailing-blank a,b* | sed 's/::no.*//' | grep warning",
                        2, "::warning file=a%2Cb%3A%25%0A,line=2,title=no-colon\n"),
                arguments(
                        "mkdir -p top/etc; echo 'x y' >top/etc/list; echo 'a: :include:/etc/list' | run check --root top --format json - | cut -d, -f1-4",
                        2,
                        "{\"file\":\"top/etc/list\",\"line\":1,\"severity\":\"warning\",\"kind\":\"missing-comma\"\n"),
                arguments("run names --file odd", 0, "Name: zoë\n"),
                arguments(
                        "run kotlin --file sample OPS ann",
                        0,
                        "13 aliases\nops goes to the mailbox of ann, the address bob@example.org\nann is no alias\n"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("answers")
    void answers(String commandLine, int exitCode, String out) throws Exception {
        assertThat(run(commandLine)).extracting(Ran::exitCode, Ran::out).containsExactly(exitCode, out);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            run get --file missing              | missing: no such file
            run get --file . root               | is a folder
            run check --file /bin/sh            | binary
            run watch --file missing            | no such file
            run names --file missing            | reading alias
            run kotlin --file missing           | no such file
            run get --file sample >/dev/full    | cannot write
            run check --ignore no-colons odd    | no such kind
            run watch --file - </dev/null       | cannot be watched
            run check - </dev/zero              | maxIndexBytes
            run getent passwd                   | unknown database
            run expand                          | Missing required parameter
            run check --server qmail            | not postfix, exim or sendmail
            run frobnicate                      | frobnicate
            """)
    void anErrorIsOneLineAndExitOne(String commandLine, String reason) throws Exception {
        Ran ran = run(commandLine);

        assertThat(ran.err()).contains(reason).hasLineCount(1);
        assertThat(ran).extracting(Ran::exitCode, Ran::out).containsExactly(1, "");
        assertThat(folder.resolve("missing")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"git apply", "patch -s -p1"})
    void thePatchAppliesAndASecondRunPrintsNothing(String tool) throws Exception {
        String clean = "# caf\u00e9\n" + "#\n".repeat(8);
        Path list =
                Files.writeString(Files.createDirectory(folder.resolve("sub")).resolve("list"), "ann\rbob ,\r\n");
        Path file = Files.writeString(
                folder.resolve("my file"),
                "a: b # c\n" + clean + "d: :include:" + list + "\ne: f,\n#x\n g ",
                StandardCharsets.ISO_8859_1);

        assertThat(run("run check --format diff 'my file' >patch; " + tool
                        + " <patch 2>&1 | grep -v whitespace; run check --strict --format diff 'my file'"))
                .isEqualTo(new Ran(0, "", ""));

        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                .isEqualTo("# c\na: b\n" + clean + "d: :include:" + list + "\n#x\ne: f,\n g");
        assertThat(Files.readString(list)).isEqualTo("ann\nbob,\n");
    }

    @Test
    void aFileThatThePatchCannotCarryGetsALineOnStderr() throws Exception {
        Files.writeString(folder.resolve("wide"), "a : b\n", StandardCharsets.UTF_16);

        Ran ran = run("mkdir in; cp wide in; cd in; echo 'a : b' | run check --format diff wide ../odd -");

        assertThat(ran.out()).isEmpty();
        assertThat(ran.err())
                .hasLineCount(3)
                .contains(
                        "wide: a patch cannot change its encoding", "../odd: has repairs, but is outside", "-: a pipe");
    }

    @Test
    void onATerminalCheckShowsEachLineAndItsRepair() throws Exception {
        String onATerminal = "TERM=xterm script -qec \"$0 check odd\" /dev/null";

        assertThat(run("NO_COLOR=1 " + onATerminal).out())
                .contains(
                        "    1 | zoë : ", "    + | zoë: ", "    2 | bad line", "1 warning, 3 notes; 1 can be repaired")
                .doesNotContain("\033");
        assertThat(run("NO_COLOR= " + onATerminal).out()).contains("\033[32m    + | zoë: ");
    }

    @Test
    void theReadmeShowsWhatTheCommandsPrint() throws Exception {
        String readme = Files.readString(Path.of("../README.md"));
        List<MatchResult> commands = Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)")
                .matcher(readme)
                .results()
                .toList();
        Files.copy(Path.of("sample.aliases"), folder.resolve("aliases"));

        assertThat(commands).hasSize(3);
        for (MatchResult shown : commands) {
            assertThat(run(shown.group(1).replace("aliasent ", "run ")).out()).isEqualTo(shown.group(2));
        }
        assertThat(readme)
                .contains("```mermaid\n"
                        + run("run explain --format mermaid --file aliases ops").out() + "```");
    }

    @Test
    void getWarnsOnStderr() throws Exception {
        assertThat(run("run get --file odd").err())
                .contains("odd:2: warning:", "[no-colon]")
                .hasLineCount(1);
    }

    @Test
    void aClosedPipeEndsQuietly() throws Exception {
        assertThat(run("seq -f 'a%.0f: b' 300000 >big; run get --file big | head -1"))
                .isEqualTo(new Ran(0, "a1:             b\n", ""));
    }

    @Test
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
    void watchPrintsEachChange() throws Exception {
        Files.writeString(folder.resolve("live"), "a: 1\n");
        Process process = shell("exec run watch --json --file live").start();
        try {
            assertThat(process.errorReader(UTF_8).readLine()).contains("watching");
            Files.writeString(folder.resolve("live"), "a: 1\nb: 2\n");

            assertThat(process.inputReader(UTF_8).readLine())
                    .isEqualTo("{\"change\":\"added\",\"name\":\"b\",\"members\":[\"2\"],\"local\":true}");
        } finally {
            process.destroy();
        }
    }

    @Test
    void serveListensOnLoopback() throws Exception {
        Process process = shell("exec run serve --port 0 --file sample").start();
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
