package org.aliasent.reactive.lint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.MailServer;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

class RepairsTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private String expand(String text) {
        return text.replace('⏎', '\n').replace('␍', '\r').replace('·', ' ').replace("DIR", box.folder.toString());
    }

    /** As a user of the API would: on the bytes, from the last to the first. */
    private static void apply(List<Repair> repairs) throws IOException {
        for (int at = repairs.size() - 1; at >= 0; at--) {
            Repair repair = repairs.get(at);
            String[] lines = Files.readString(repair.file(), ISO_8859_1).split("(?<=\n)|(?<=\r)(?!\n)", repair.line());
            String before = new String(repair.before().getBytes(repair.charset()), ISO_8859_1);
            assertThat(lines[lines.length - 1]).startsWith(before);
            lines[lines.length - 1] = new String(repair.after().getBytes(repair.charset()), ISO_8859_1)
                    + lines[lines.length - 1].substring(before.length());
            Files.writeString(repair.file(), String.join("", lines), ISO_8859_1);
        }
    }

    /** ⏎ and ␍ are LF and CR, · is a blank, and the text after » is the file DIR/list. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: ann # boss⏎b:  c ,·⏎                ¦ `# boss (about "ann")⏎a: ann⏎b:  c,·⏎`
            a: ann, bob, # both left⏎ # new ones⏎ c ¦ `a: ann, bob,⏎ c⏎# both left (about "ann" and "bob" in "a")⏎# new ones (before "c" in "a")⏎`
            a: # all of us⏎ b                      ¦ `# all of us (about "a")⏎a:⏎ b`
            a: b,⏎#  bob   left in May⏎ c⏎ # no more ¦ `a: b,⏎ c⏎#  bob   left in May (before "c" in "a")⏎# no more (after "c" in "a")⏎`
            z: y⏎a:\tann,·⏎  # bob,⏎  carl         ¦ `z: y⏎a:\tann,·⏎  carl⏎# bob, (before "carl" in "a")⏎`
            z: y⏎a: ann, #bob⏎                     ¦ `z: y⏎a: ann,⏎#bob (about "ann" in "a")⏎`
            a: ann,⏎#\tbob⏎⏎ carl⏎# next⏎b: c      ¦ `a: ann,⏎ carl⏎#\tbob (before "carl" in "a")⏎# next⏎b: c`
            a: ann # ends in \\⏎⏎b: c              ¦ `# ends in \\ (about "ann")⏎a: ann⏎⏎b: c`
            a: ann@example.org b;c@x.org⏎b: d      ¦ a: ann@example.org, b, c@x.org⏎b: d
            a: b␍⏎# c␍⏎d: e␍␍⏎f: g                 ¦ a: b⏎# c⏎d: e⏎f: g
            a: b,␍ c␍# d␍e: f                      ¦ a: b,⏎ c⏎# d⏎e: f
            \ufeffa: b⏎\ufeffc: d⏎                 ¦ a: b⏎c: d⏎
            a\u00a0:\u00a0b\u00a0,\u00a0Jo\u00a0D <j@x> ¦ a: b, Jo D <j@x>
            a: ann⏎\tbob⏎  carl                    ¦ a: ann,⏎\tbob,⏎  carl
            a: ann \\⏎bob, \\⏎ carl \\             ¦ a: ann,⏎\tbob,⏎ carl
            a: \\⏎ ann                             ¦ a:⏎ ann
            a: "|/bin/x \\⏎   -q"                  ¦ a: "|/bin/x -q"
            a: , ann,, bob⏎ , carl, "", (left)     ¦ `# (left) (about "a")⏎a: ann, bob,⏎ carl,`
            a: |"/bin/y z", |/bin/x -q a           ¦ a: "|/bin/y z", "|/bin/x -q a"
            a: :INCLUDE: DIR/list»b                ¦ a: :include:DIR/list»b
            a: :include:DIR/list»b # x␍⏎ # y⏎c ,d  ¦ a: :include:DIR/list»# x (about "b")⏎b⏎# y⏎c,d
            a: b·⏎no colon here⏎c: d               ¦ a: b⏎no colon here⏎c: d
            """)
    void aFaultIsMendedAndAllElseStays(String input, String mended) throws IOException {
        String[] files = expand(input).split("»", -1);
        Path list = box.write("list", files.length > 1 ? files[1] : "");
        Aliases aliases = box.aliases(files[0]);

        apply(all(aliases.repairs()));

        assertThat(Files.readString(box.file) + (files.length > 1 ? "»" + Files.readString(list) : ""))
                .isEqualTo(expand(mended));
        assertThat(all(aliases.diagnostics())).allMatch(found -> found.kind().equals("no-colon"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: ann bob",
                "a: b\r,c\r,d\r⏎",
                "a: b,\rc",
                "a: b,\rc\rd: e\r",
                "a\r: b",
                "# old\ra: b⏎a: c",
                "\ufeffa: b⏎a: c",
                "a: b⏎a\u00a0: c",
                "a: Desk #3 \\⏎<d@x.org>",
                "a: |/bin/x B⏎b: c",
                "a: /dev/null[disabled]",
                "a: \"|/usr/local⏎ /bin/x\"",
                "a: k@x.org K@x.org",
                "a: '|/bin/x'",
                "a: /x (archive)",
                "a: Émile <e@x>",
                "a: ann@bücher.example",
                "a: (nobody)",
                "a: b (c\0 hidden⏎ d)",
                "a: :blackhole:, ann\\ # c",
                "p: pu⏎ a: ann",
                "# aliasent: ignore inline-comment⏎a: ann # c⏎ bob",
                "a: |/bin/x a#b",
                "# aliasent: ignore inline-comment⏎a: b # c",
                "{% if x %}⏎a: b # c⏎{% endif %}"
            })
    void whatTakesAGuessOrWouldLoseTextOrIsExceptedIsLeft(String input) {
        assertThat(all(box.aliases(expand(input)).repairs())).isEmpty();
    }

    /** Postfix reads {@code ann} above {@code :include:} as one address, but not above the quoted form. */
    @Test
    void aRepairMakesNoFaultWorseForAServer() {
        assertThat(all(box.aliases("a: ann\n# c\n \":include:" + box.write("list", "b") + "\"")
                        .repairs()))
                .isEmpty();
    }

    @Test
    void whatANulHidesIsNotRemovedWithABackslash() {
        assertThat(all(box.aliases("a: b \\\0 c\n").repairs())).isEmpty();
    }

    @Test
    void theLastMemberOfAnIncludeStaysThoughItNamesNobody() {
        assertThat(all(box.aliases("a: :include:" + box.write("list", "(nobody)\n"))
                        .repairs()))
                .isEmpty();
    }

    /** Some server delivers each in a way that its author may have meant. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            payroll: ann⏎#interns:⏎ kid@example.org          ¦ commented-out-name
            payroll: ann,⏎⏎## interns: bob,⏎#\tcarl,⏎ kid    ¦ commented-out-name
            payroll: ann,⏎#r&d: kid0,⏎ kid                   ¦ commented-out-name
            payroll: ann⏎#interns: kid0⏎ , kid               ¦ commented-out-name
            payroll: ann, \\⏎#~ interns: \\⏎ kid             ¦ commented-out-name
            payroll: ann,⏎# Summer interns:⏎ kid             ¦ interrupted-entry
            box: /var/mail/box #2 old                        ¦ inline-comment
            box: /var/mail/my⏎ box                           ¦ bare-line-break
            a: |/bin/post --channels a,#alerts               ¦ unquoted-command inline-comment
            a: |/bin/mail -s 'a, b c'                        ¦ unquoted-command
            `# C:\\␍⏎z: zu`                                  ¦ line-ending
            payroll: ann⏎⏎ kid@example.org                   ¦ interrupted-entry bare-line-break
            payroll: ann⏎# no longer in use⏎ kid             ¦ interrupted-entry bare-line-break
            help: |/usr/bin/post --channel #alerts --user mail ¦ unquoted-command inline-comment
            help: |/usr/bin/post irc:#alerts                 ¦ unquoted-command inline-comment
            help: "|/usr/bin/post⏎ #alerts⏎ --user mail"     ¦ multiline-member inline-comment
            box: /var/mail/box #2                            ¦ inline-comment
            a: :include:DIR/list»|/bin/x --colour #fff       ¦ unquoted-command included-command inline-comment
            gate: |/usr/bin/gate⏎ --queue help               ¦ bare-line-break missing-comma
            gate: |/usr/bin/gate -q⏎ help⏎ now               ¦ unquoted-command bare-line-break
            gate: |/usr/bin/gate \\⏎ help                    ¦ backslash-continuation bare-line-break
            gate: "|/usr/bin/gate"⏎ -q                       ¦ bare-line-break unportable-member
            staff: christo\\⏎pher                            ¦ backslash-continuation bare-line-break
            staff: Ann \\⏎ <ann@example.org>                 ¦ backslash-continuation bare-line-break
            a: "|/bin/x, # c⏎ d                              ¦ unclosed-quote
            a: "open,, |/bin/x -q ⏎                          ¦ unclosed-quote
            """)
    void aGuessGetsADiagnosticWithNoRepairAndNoSpelling(String input, String kinds) {
        String[] files = expand(input).split("»", -1);
        box.write("list", files[files.length - 1]);
        Aliases aliases = box.aliases(files[0]);

        List<Diagnostic> found = all(aliases.diagnostics());

        assertThat(found).map(Diagnostic::kind).contains(kinds.split(" "));
        assertThat(found)
                .allMatch(each ->
                        each.message().contains("perhaps ") || each.kind().equals("line-ending"));
        assertThat(found).noneMatch(each -> each.message().contains("write: "));
        assertThat(all(aliases.repairs())).isEmpty();
        for (MailServer server : MailServer.values()) {
            assertThat(all(box.build(builder -> builder.mailServer(server)).repairs()))
                    .isEmpty();
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a : b␍⏎                ¦ ``
            \ufeff# c⏎a: b         ¦ ``
            \ufeffa: b             ¦ exim postfix sendmail
            a: b, # the boss       ¦ postfix sendmail
            a: b⏎ c                ¦ exim sendmail
            a: b,⏎\f⏎ c            ¦ exim sendmail
            a: |"/bin/x -q"        ¦ exim
            a: b \\⏎⏎c: d          ¦ exim sendmail
            """)
    void aRepairNamesTheServersThatMisreadTheOldLines(String input, String servers) {
        Repair repair = box.aliases(expand(input)).repairs().single().block();

        assertThat(String.join(" ", repair.mayMoveMailOn())).isEqualTo(servers);
    }

    /** The text after » is the file DIR/list. */
    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            inline-comment   ¦ `a: b, # c⏎ |/bin/x -q⏎`           ¦ `a: b, # c⏎ "|/bin/x -q"⏎`
            inline-comment   ¦ `a: b, # c⏎ d,⏎ e,, f⏎`            ¦ `a: b, # c⏎ d,⏎ e, f⏎`
            inline-comment   ¦ `a: b,, d # c⏎`                    ¦ `a: b, d # c⏎`
            trailing-blank   ¦ `a : b # c⏎`                       ¦ `# c (about "b")⏎a : b⏎`
            bare-line-break  ¦ `a: b # c⏎ d⏎`                     ¦ `# c (about "b")⏎a: b⏎ d⏎`
            unquoted-command ¦ `a : |/bin/x -q⏎`                  ¦ `a: |/bin/x -q⏎`
            line-ending      ¦ `a: b # c␍⏎`                       ¦ `# c (about "b")␍⏎a: b␍⏎`
            inline-comment   ¦ `a: :include:DIR/list⏎»b , d # c⏎` ¦ `a: :include:DIR/list⏎»b, d # c⏎`
            """)
    void anExceptionOrAnIgnoredKindHoldsBesideASecondFault(String kind, String input, String mended)
            throws IOException {
        for (String exception : List.of("# aliasent: ignore " + kind + "\n", "")) {
            String[] files = expand(input).split("»", -1);
            Path list = box.write("list", files.length > 1 ? files[1] : "");
            box.write(exception + files[0]);
            Aliases aliases = box.build(builder -> exception.isEmpty() ? builder.ignoredKinds(kind) : builder);
            assertThat(all(aliases.diagnostics()))
                    .isNotEmpty()
                    .noneMatch(found -> found.kind().equals(kind));

            apply(all(aliases.repairs()));

            assertThat(Files.readString(box.file) + (files.length > 1 ? "»" + Files.readString(list) : ""))
                    .isEqualTo(exception + expand(mended));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "Shift_JIS"})
    void aFileInTheUsersCharsetKeepsItsBytes(String name) throws IOException {
        Charset charset = Charset.forName(name);
        Files.writeString(box.file, "a : b # \u00a7 1\n", charset);

        apply(all(box.build(builder -> builder.charset(charset)).repairs()));

        assertThat(Files.readString(box.file, charset)).isEqualTo("# \u00a7 1 (about \"b\")\na: b\n");
    }

    @Test
    void aLongRunOfBlanksInAMemberDoesNotHangTheRepair() {
        Aliases aliases = box.aliases("a: \"|x" + "\t".repeat(500_000) + "y\n z\"\n");

        // On one line it would still be too long for each server.
        assertThat(all(aliases.repairs())).isEmpty();
    }

    @Test
    void aRepairNamesItsLinesAndKindsAndKeepsBytesThatAreNotUtf8() throws IOException {
        Files.writeString(box.file, "a: b\nc : d # caf\u00e9\n\n# e\nf: g\n", ISO_8859_1);

        assertThat(all(box.build(same -> same).repairs()))
                .containsExactly(new Repair(
                        box.file,
                        2,
                        "c : d # caf\u00e9\n",
                        "# caf\u00e9 (about \"d\")\nc: d\n",
                        ISO_8859_1,
                        Set.of("inline-comment", "trailing-blank"),
                        Set.of("exim", "postfix", "sendmail")));
    }

    private static final String[] GAPS = {
        ", ",
        ",",
        ",\n\t",
        " , ",
        "\n ",
        ",,",
        "\n ,",
        ",\n#C\n ",
        ",\n #C\n ",
        ", #C\n ",
        " #C\n ",
        ",\n\n ",
        ",\n \n ",
        ", \\\n",
        " \\\n ",
        ",\f",
        "\u00a0,\u00a0",
        " ",
        ",\r ",
        ", \\\n#C\n "
    };
    private static final String[] MEMBERS = {
        "n0",
        "n1",
        "n2",
        "ann",
        "\\bob",
        "jo@example.org",
        "Zoë D <z@x>",
        "Jo\n Doe <j@x>",
        "à",
        "|/bin/x -q",
        "|\"/bin/x\"",
        "\"|/bin/x\n #C\n y\"",
        "\"|/bin/x \\\ny\"",
        "/var/x",
        "\"\"",
        "ann (#C)",
        "(#C)",
        ":include:DIR/list",
        "\":include:DIR/list\"",
        ":fail: gone,\n sorry",
        ":blackhole:",
        "\"open",
        "x#y",
        "'ann'"
    };
    private static final String[] ENDS = {
        "\n",
        "\n",
        "\r\n",
        " \n",
        " #C\n",
        ",#C\\\n",
        " \\\n",
        "\n #C\n",
        "\n#C\n\n",
        "\nno colon\n",
        "\n\n ",
        "\n\ufeff",
        "\n\u00a0\n"
    };

    /** For a longer run: -Drepairs=20000. */
    @Test
    void repairsKeepEveryExpansionAndEveryCommentAndNeedNoSecondPass() throws IOException {
        int files = Integer.getInteger("repairs", Share.of(40, 600));
        int repaired = 0;
        int repairable = 0;
        for (int seed = 0; seed < files; seed++) {
            Random random = new Random(seed);
            AtomicInteger comments = new AtomicInteger();
            UnaryOperator<String> numberComments = text -> Pattern.compile("#C")
                    .matcher(expand(text))
                    .replaceAll(comment -> "#" + comments.incrementAndGet() + "c");
            String text = numberComments.apply(IntStream.range(0, 3)
                    .mapToObj(alias -> "n" + alias + pick(random, ": ", ":", " : ", ": #C\n ", ":\n\t")
                            + members(random, 0) + pick(random, ENDS))
                    .collect(Collectors.joining()));
            String included = numberComments.apply(members(random, 7) + pick(random, ENDS));
            Path list = box.write("list", included);
            box.write(text);
            List<Object> before = expansions();

            try (Aliases aliases = Aliases.file(box.file)) {
                int faults = all(aliases.diagnostics()).size();
                List<Repair> repairs = all(aliases.repairs());
                apply(repairs);

                String after = Files.readString(box.file) + "»" + Files.readString(list);
                String story = "seed " + seed + ":\n" + text + "»" + included + "\nbecame\n" + after;
                assertThat(expansions()).as(story).isEqualTo(before);
                IntStream.rangeClosed(1, comments.get())
                        .forEach(comment -> assertThat(after).as(story).containsOnlyOnce("#" + comment + "c"));
                assertThat(all(aliases.repairs())).as(story).isEmpty();
                assertThat(all(aliases.diagnostics())).as(story).hasSizeLessThan(faults + (repairs.isEmpty() ? 1 : 0));
                // A file that has both a lone CR and LF gets no patch.
                if (!text.contains("\r ")) {
                    repairable++;
                    repaired += repairs.isEmpty() ? 0 : 1;
                }
            }
        }
        assertThat(repaired).isGreaterThan(repairable * 2 / 3);
    }

    private List<Object> expansions() {
        try (Aliases aliases = Aliases.file(box.file)) {
            return all(Flux.just("n0", "n1", "n2")
                    .concatMap(name -> aliases.expand(name)
                            .collectList()
                            .<Object>map(same -> same)
                            .onErrorReturn("fails")));
        }
    }

    /** The last {@code leftOut} kinds of member are not used. */
    private static String members(Random random, int leftOut) {
        return IntStream.range(0, random.nextInt(1, 4))
                .mapToObj(at -> (at == 0 ? "" : pick(random, GAPS)) + MEMBERS[random.nextInt(MEMBERS.length - leftOut)])
                .collect(Collectors.joining());
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
