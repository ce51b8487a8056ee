package org.aliasent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LauncherIT has what needs a process: the launcher, pipes, signals and the locale. */
class CommandsIT extends Commands {

    /** The command line, its input, its exit code and its output. */
    static Stream<Arguments> answers() {
        return Stream.of(
                arguments("get --file sample ROOT", "", 0, "root:           ops, \\root\n"),
                arguments("get --file sample @absent abuse", "", 2, "abuse:          postmaster\n"),
                arguments("getent --file odd aliases", "", 0, "zoë :          \"a\\\"b\", x\n"),
                arguments("getent --file missing aliases", "", 0, ""),
                arguments("getent --fail-on-outage --file missing aliases", "", 1, ""),
                arguments("getent --file missing aliases root", "", 2, ""),
                arguments(
                        "getent -s 'aliases:files files' -s passwd:nope --file ab aliases",
                        "",
                        0,
                        "a:              b\n".repeat(2)),
                arguments("expand --json --file sample fax", "", 0, "{\"kind\":\"file\",\"value\":\"/dev/null\"}\n"),
                arguments(
                        "expand --file sample --local-domain example.org --delimiter + ops+x support fax",
                        "",
                        0,
                        "user\tann\nuser\tbob\ncommand\t/usr/local/bin/ticket --queue support\nfile\t/var/mail/support.mbox\nfile\t/dev/null\n"),
                arguments("expand --file - a", "a: :fail: Gone, sorry", 0, "reject\tGone, sorry\n"),
                arguments("reaching --through --file sample sales", "", 0, "everyone:       ops, sales\n"),
                arguments(
                        "reaching --file - ann",
                        "a: b\nb: ann\nc: joanna\n",
                        0,
                        "a:              b\nb:              ann\n"),
                arguments("reaching --file sample stranger", "", 2, ""),
                arguments("diff --server exim ab -", "a: \"|x\ty\"", 2, "a\t+\tcommand\tx\\ty\na\t-\tuser\tb\n"),
                arguments(
                        "diff --format json ab /dev/null",
                        "",
                        2,
                        "{\"name\":\"a\",\"gained\":[],\"lost\":[{\"kind\":\"user\",\"value\":\"b\"}],\"kind\":\"removed\"}\n"),
                arguments("diff --format markdown ab -", "a: `c\nd*: b", 2, """
                        ### Mail moves for 2 aliases

                        - user `` `c ``
                          - now gets `a`
                        - user `b`
                          - now gets `d*`
                          - no longer gets `a`

                        If `d*` is an account, it no longer gets its mail: a new alias takes that over.
                        """),
                arguments("diff sample missing", "", 1, ""),
                arguments(
                        "explain --file -",
                        "a: b, c\nb: c\nc: d",
                        0,
                        "a  -:1\n├─ b  -:2\n│  └─ c  -:3\n│     └─ d  user (no such alias)\n└─ c  -:3 (see above)\n"),
                arguments(
                        "explain --format json --file sample --catch-all fax x",
                        "",
                        0,
                        "{\"text\":\"x\",\"reasons\":[\"catch-all\"],\"alias\":\"fax\",\"file\":\"sample\",\"line\":25,\"routes\":[{\"text\":\"/dev/null\",\"reasons\":[],\"destination\":{\"kind\":\"file\",\"value\":\"/dev/null\"}}]}\n"),
                arguments("check --strict --server Exim --file -", "a: :fail: Gone", 0, ""),
                arguments("check --strict --file sample", "", 0, ""),
                arguments("names --file odd", "", 0, "Name: zoë\n"),
                arguments(
                        "kotlin --file sample OPS ann",
                        "",
                        0,
                        "13 aliases\nops goes to the mailbox of ann, the address bob@example.org\nann is no alias\n"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("answers")
    void answers(String commandLine, String input, int exitCode, String out) {
        assertThat(run(commandLine, input)).extracting(Ran::exitCode, Ran::out).containsExactly(exitCode, out);
    }

    /** The same, with a pattern for the whole output. */
    static Stream<Arguments> reports() {
        return Stream.of(
                arguments("check --server postfix -", "a: :fail: Gone", 2, "-:1: warning: .*\n"),
                arguments("check -", "a : b", 0, "-:1: note: .*\n"),
                arguments("check --strict -", "a : b", 2, "-:1: note: .*\n"),
                arguments(
                        "check --file odd",
                        "",
                        2,
                        "odd:1: .*\\[trailing-blank]\nodd:1: .*\\[non-ascii]\nodd:1: .*\\[unportable-member]\nodd:2: .*\\[no-colon]\n"),
                arguments(
                        "--help",
                        "",
                        0,
                        "(?s).*\n  watch .*\nDemonstrations of the library:\n  names .*\n  serve .*\n  kotlin .*"),
                arguments("help diff", "", 0, "(?s)Usage: aliasent diff .*old-root=.*"));
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("reports")
    void reports(String commandLine, String input, int exitCode, String pattern) {
        Ran ran = run(commandLine, input);

        assertThat(ran.out()).matches(pattern);
        assertThat(ran.exitCode()).isEqualTo(exitCode);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            get --file missing              | missing: no such file
            get --file . root               | is a folder
            check --file /bin/sh            | binary
            watch --file missing            | no such file
            names --file missing            | reading alias
            kotlin --file missing           | no such file
            check --ignore no-colons odd    | no such kind
            check --users /dev/null sample  | aliasent: --users /dev/null: names no account
            watch --file -                  | cannot be watched
            expand --file sample zo\ufffd        | not valid in this locale
            getent passwd                   | unknown database
            expand                          | Missing required parameter
            check --server qmail            | not postfix, exim or sendmail
            frobnicate                      | frobnicate
            expnad                          | did you mean expand
            """)
    void anErrorIsOneLineAndExitOne(String commandLine, String reason) {
        Ran ran = run(commandLine);

        assertThat(ran.err()).contains(reason).hasLineCount(1);
        assertThat(ran).extracting(Ran::exitCode, Ran::out).containsExactly(1, "");
        assertThat(Path.of("missing")).doesNotExist();
    }

    @Test
    @Tag("thorough")
    void anEndlessInputIsRefused() throws IOException {
        Ran ran = run("check -", Files.newInputStream(Path.of("/dev/zero")), new ByteArrayOutputStream());

        assertThat(ran.err())
                .contains("is over the limit of", "name a file instead")
                .hasLineCount(1);
        assertThat(ran).extracting(Ran::exitCode, Ran::out).containsExactly(1, "");
    }

    @Test
    void withNoArgumentsItListsTheCommands() {
        Ran ran = run("");

        assertThat(ran.out()).isEqualTo(run("--help").out());
        assertThat(ran)
                .extracting(Ran::exitCode, Ran::err)
                .containsExactly(1, "aliasent: name one of these commands\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ISO-8859-2 | get --file old                 | łukasz:
            ISO-8859-2 | expand --file old łukasz       | /var/mail/żółć
            ISO-8859-2 | explain --file old             | /var/mail/żółć
            ISO-8859-2 | reaching --file old /var/mail/żółć | łukasz:
            ISO-8859-2 | diff /dev/null old             | /var/mail/żółć
            ISO-8859-2 | check --users users old        | "łukasz"
            UTF-16     | check old                      | cannot read UTF-16
            """)
    void aFileInAnotherCharsetNeedsTheOption(String charset, String command, String shown) throws IOException {
        Files.write(Path.of("old"), "łukasz: /var/mail/żółć\n".getBytes(charset));
        Files.write(Path.of("users"), "żaneta\n".getBytes(charset));

        Ran without = run(command);

        assertThat(without.err()).endsWith("save it as UTF-8; or set --charset\n");
        assertThat(without.exitCode()).isOne();
        assertThat(run(command + " --charset " + charset).out()).contains(shown);
    }

    @Test
    void getWarnsOnStderr() {
        assertThat(run("get --file odd").err())
                .contains("odd:2: warning:", "[no-colon]")
                .hasLineCount(1);
    }

    @Test
    void getentFollowsTheSwitch() throws IOException {
        write("conf", "aliases: nope\n");

        assertThat(run("getent --nsswitch conf --file sample aliases root"))
                .extracting(Ran::exitCode, Ran::out)
                .containsExactly(2, "");
    }

    @Test
    void reachingSaysWhenThroughWouldFindMore() {
        Ran ran = run("reaching --file sample ops");

        assertThat(ran.err()).startsWith("aliasent: --through finds 7 more, ").hasLineCount(1);
        assertThat(ran).extracting(Ran::exitCode, Ran::out).containsExactly(2, "");
    }

    @Test
    void orderAndLetterCaseMoveNoMail() throws IOException {
        write("old", "sales: carl, dora, zoe@example.org\nall: sales\n");

        assertThat(run("diff old -", "all: sales\nsales: dora, zoe@EXAMPLE.org, Carl\n"))
                .isEqualTo(new Ran(0, "", ""));
    }

    @Test
    void eachSideOfADiffHasItsOwnRoot() throws IOException {
        write("o/l", "b\n");
        write("n/l", "c\n");
        write("a", "a: :include:/l\n");

        assertThat(run("diff --old-root o --root n a a")).isEqualTo(new Ran(2, "a\t+\tuser\tc\na\t-\tuser\tb\n", ""));
    }

    @Test
    void aPictureShowsMarkupAsText() {
        String command = "a: \"|x \\\"] \\\\N&<b>\"";

        assertThat(run("explain --format mermaid --file -", "a: /$$x$$fa:fa-user")
                        .out())
                .contains("/#36;<wbr>#36;x#36;<wbr>#36;fa#58;<wbr>fa-user<br>file");
        assertThat(run("explain --format mermaid --file -", command).out())
                .contains("\n  n1([\"x #34;#93; #92;N#38;#60;b#62;<br>command\"])\n");
        assertThat(run("explain --format dot --file -", command).out())
                .contains("label=\"x \\\"] \\\\N&amp;<b>\\ncommand\",");
    }

    @Test
    void checkHoldsTheFileToAccountsAndRequiredAliases() throws IOException {
        write("users", "john:x:1:1::/:/bin/sh\n");

        Ran ran = run("check --users users --require abuse -", "root: jhon");

        assertThat(ran.out()).matches(".*perhaps \"john\" was meant \\[no-such-user]\n.*\\[missing-alias]\n");
        assertThat(ran.exitCode()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ann@Here",
                "ann@here:{SHA512-CRYPT}$6$x::::::userdb_quota=1G",
                "ann:{PLAIN}a#b",
                "ann@here|{SHA512-CRYPT}$6$x",
                "\"ann\"",
                "'ann'",
                "\u201cann\u201d",
                "ann # see: wiki",
                "\"ann\" # boss",
                "\u00a0ann\u00a0",
                "ann:x:1:1\ndomain admins:*:::::\n+@staff\n-@gone:::::\n+::::::",
                "+ann::::::/bin/sh",
                "ann\njo@elsewhere\no'neil\nAD\\jo lee:*:1"
            })
    void theListOfUsersMayBeWrittenInManyWays(String users) throws IOException {
        write("users", users + "\n");

        assertThat(run("check --users users --local-domain here -", "a: ann, zed")
                        .out())
                .matches(".*\"zed\" is no alias and no account.*\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "root\nuid: ann",
                "#\nann@example.org:{PLAIN}x",
                "root\nann bob",
                "root\n'ann' 'bob'",
                "root\nann Lee 10:30",
                "root\nann#boss",
                "root\n\"ann",
                "root\nAnn <ann@x>",
                "root\nann\u200b"
            })
    void whatIsAmbiguousInTheListOfUsersIsRefusedWithItsLine(String users) throws IOException {
        write("users", users + "\n");

        Ran ran = run("check --users users ab");

        assertThat(ran.err()).startsWith("aliasent: --users users:2: ");
        assertThat(ran.exitCode()).isOne();
    }

    @Test
    void aListOfUsersMayHaveAForeignAddressAndSaysWhatItLeavesOut() throws IOException {
        write("users", "ann\nguest@partner.example\n+@staff\n");

        Ran ran = run("check --users users -", "a: ann");

        assertThat(ran.exitCode()).isZero();
        assertThat(ran.err()).contains("users:3: stands for accounts of NIS", "its addresses count as foreign");
    }

    @Test
    void reachingThroughShowsEachLineToEditAndApartFromThemThoseThatMayMeanThePerson() throws IOException {
        write("lab", "carl\n# Ann joined in May\nann\n");
        write("team", """
    staff: bob,
      ann, joanna
    lab: :include:lab
    board: Ann Lee <ann@example.org>
    host: ann@localhost
    tagged: ann+lab
    away: "|/usr/bin/vacation ann"
    other: joanna, anna
    # old: ann, bob
    ann: \\ann
    """);

        Ran ran = run("reaching --through --file team ann");

        assertThat(ran.out().lines().map(line -> line.split(":", -1)[0])).containsExactly("staff", "lab", "ann");
        assertThat(ran.err()).endsWith("""
    aliasent: ann is named on these lines:
      lab:3: ann
      team:2: ann, joanna
      team:10: ann: \\ann
    aliasent: these lines may mean ann too:
      lab:2: # Ann joined in May
      team:4: board: Ann Lee <ann@example.org>
      team:5: host: ann@localhost
      team:6: tagged: ann+lab
      team:7: away: "|/usr/bin/vacation ann"
      team:9: # old: ann, bob
    """);
    }

    @ParameterizedTest
    @CsvSource({"10, false", "11, true"})
    void githubsLimitIsMentionedOnlyPastIt(int warnings, boolean isMentioned) {
        assertThat(run("check --format github -", "no colon\n".repeat(warnings))
                        .err()
                        .contains("first ten"))
                .isEqualTo(isMentioned);
    }

    @Test
    void anIgnoredKindStaysOutOfThePatch() throws IOException {
        write("both", "a : b # c\n");

        assertThat(run("check --format diff --ignore inline-comment both").out())
                .endsWith("-a : b # c\n+a: b # c\n");
    }

    @Test
    void adviceKeepsAKnownPath() throws IOException {
        write("here", "a: |/bin/x /usr/share/cf\n");

        assertThat(run("check --root /usr//share here").out()).containsOnlyOnce("write: \"|/bin/x /usr/share/cf");
    }

    @Test
    void checkGoesOnAfterAFileThatItCannotRead() {
        Ran ran = run("check ./odd missing - ab", "bad");

        assertThat(ran.out()).matches("(\\./odd:1: note: .*\n)+\\./odd:2: warning: .*\n-:1: warning: .*\n");
        assertThat(ran.err()).startsWith("aliasent: missing: ").hasLineCount(1);
        assertThat(ran.exitCode()).isOne();
    }

    @Test
    void filesAreCheckedTogetherOnlyUnderTheOption() throws IOException {
        write("two", "a: b\n");

        assertThat(run("check ab two")).isEqualTo(new Ran(0, "", ""));
        Ran together = run("check --file ab --file two");
        assertThat(together.out()).matches("two:1:.* ab:1,.*duplicate.*\n");
        assertThat(together.exitCode()).isEqualTo(2);
    }

    @Test
    void annotationsEscapeTheFilesNameAndEndWithTheTotals() throws IOException {
        Files.copy(Path.of("odd"), Path.of("a,b:%\n"));

        Ran ran = run("check --format github --ignore trailing-blank 'a,b:%\n'");

        assertThat(ran.out().lines().filter(line -> line.contains("warning")))
                .singleElement()
                .asString()
                .startsWith("::warning file=")
                .contains("a%2Cb%3A%25%0A,line=2,title=no-colon::");
        assertThat(ran.err()).isEqualTo("aliasent: 1 warning, 2 notes\n");
        assertThat(ran.exitCode()).isEqualTo(2);
    }

    @Test
    void underARootTheNullDeviceAndAFinalSlashMeanWhatTheyDoOnTheServer() {
        assertThat(run("expand --root . --file - a", "a: b, :include:/dev/null"))
                .isEqualTo(new Ran(0, "user\tb\n", ""));
        assertThat(run("expand --root . --file - a", "a: :include:/ab/").err()).contains("cannot be reached");
    }

    /** Typed into an interactive bash. Each line ends with a tab, which must complete its last word. */
    @Test
    void bashCompletesCommandsOptionsValuesAndFileNames() throws Exception {
        write("completion", run("generate-completion").out());
        write("my mail/aliases", "");
        List<String> typed = List.of(
                "che",
                "help di",
                "check --ser",
                "check --server p",
                "check --server=s",
                "check --ignore duplicate-x",
                "check --ignore inline",
                "check sam",
                "check my\t",
                "get --file sam",
                "get sam",
                "diff ab sam",
                "diff --git HEAD sam",
                "diff --format m",
                "explain check --format m",
                "diff --root my");
        write(
                "keys",
                "source completion; aliasent() { echo \"${!#}\" >>completed; }\n"
                        + typed.stream()
                                .map(line -> "aliasent " + line + "\t\n")
                                .collect(Collectors.joining()));

        shell("HISTFILE= INPUTRC=/dev/null TERM=xterm setsid -w bash --norc -i <keys");

        assertThat(Files.readAllLines(Path.of("completed")))
                .containsExactly(
                        "check",
                        "diff",
                        "--server",
                        "postfix",
                        "--server=sendmail",
                        "duplicate-x",
                        "inline-comment",
                        "sample",
                        "my mail/aliases",
                        "sample",
                        "sam",
                        "sample",
                        "sample",
                        "markdown",
                        "mermaid",
                        "my mail/");
    }

    @ParameterizedTest
    @ValueSource(strings = {"expand --file - a", "reaching --file - ann", "explain --file -", "diff ab -"})
    void noControlCharacterOfTheFileIsPrinted(String commandLine) {
        assertThat(run(commandLine, "a: ann, \"|x\u001b[2J\ty\"\n").out())
                .contains("x\\u001b[2J\\ty")
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expand --file deep --max-expansion-depth 1 a | ; raise --max-expansion-depth
            expand --file deep --max-destinations 1 a    | ; raise --max-destinations
            get --file deep --max-entry-bytes 3          | ; raise --max-entry-bytes
            diff deep ab --max-index-bytes 3             | ; raise --max-index-bytes
            check deep --max-include-depth 1             | ; raise --max-include-depth
            get --file deep --max-include-depth 0        | --max-include-depth: the depth of includes must be from 1 to 100: 0
            expand --file deep --catch-all= a            | --catch-all: the catch-all needs the name of an alias
            check --require= deep                        | --require: a required alias needs a name
            explain --file gap                           | ; to go on without it, use --allow-missing-includes
            """)
    void anErrorNamesTheOptionAndNoMethodOfTheBuilder(String commandLine, String end) throws IOException {
        write("deep", "a: b, x\nb: :include:outer\n");
        write("outer", ":include:inner\n");
        write("inner", "y\n");
        write("gap", "a: :include:/not/here\n");

        Ran ran = run(commandLine);

        assertThat(ran.exitCode()).isOne();
        assertThat(ran.err()).endsWith(end + "\n").doesNotContain("Builder");
    }

    @Test
    void explainNamesTheIncludedFileOfAMember() throws IOException {
        write("mail/aliases", "staff: bob, :include:staff\nann: ann@home.example\n");
        write("mail/staff", "ann\n");

        assertThat(run("explain --file mail/aliases staff").out()).isEqualTo("""
                staff  mail/aliases:1
                ├─ bob  user (no such alias)
                └─ ann  mail/aliases:2 (from mail/staff)
                   └─ ann@home.example  address
                """);
        assertThat(run("explain --file mail/aliases --format json").out()).contains("\"includedFrom\":\"mail/staff\"");
        assertThat(run("explain --file mail/aliases --format dot").out()).contains("[label=\"from mail/staff\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"explain", "explain a", "reaching ann"})
    void aMissingIncludeIsNamedIfItIsAllowed(String command) {
        Ran ran = run(command + " --allow-missing-includes --file -", "a: ann, :include:/not/here\n");

        assertThat(ran.exitCode()).isZero();
        assertThat(ran.out()).contains("ann");
        assertThat(ran.err()).contains("cannot see who is in /not/here");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "explain --file umlauts",
                "explain --file umlauts Ärzte ärzte",
                "explain --file umlauts --format dot",
                "diff --format markdown /dev/null umlauts"
            })
    void onlyAsciiCaseIsIgnored(String commandLine) throws IOException {
        write("umlauts", "Ärzte: ann, Özlem\närzte: bob, özlem\n");

        assertThat(run(commandLine).out()).contains("ann", "bob", "Özlem", "özlem");
    }
}
