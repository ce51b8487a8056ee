package org.aliasent.reactive.lint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.MailServer;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Advice is firm, and there is a patch, only where the text has one reading. */
class AmbiguousTextTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** ⏎ is a line break and an indent, ¶ a line break, and the text after » is the file LIST. */
    private Aliases open(String input, UnaryOperator<Aliases.Builder> settings) {
        String[] files = input.replace("DIR", box.folder.toString())
                .replace("⏎", "\n  ")
                .replace('¶', '\n')
                .split("»", -1);
        box.write(files[0].replace("LIST", ":include:" + box.write("list", files[files.length - 1] + "\n")) + "\n");
        return box.build(settings);
    }

    private List<Diagnostic> check(String input) {
        return all(open(input, same -> same).diagnostics());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: ann, #bob, carl                        ¦ warning ¦ inline-comment         ¦ no mail goes to "carl" here
            a: ann #chair, bob                        ¦ warning ¦ inline-comment         ¦ no mail goes to "bob" here
            a: ann, # was bob@example.org             ¦ warning ¦ inline-comment         ¦ no mail goes to "bob@example.org"
            a: ann,⏎# bob, d@example.org,⏎carl        ¦ note    ¦ inline-comment         ¦ no mail goes to "d@example.org"
            a: ann,⏎# Bob <b@example.org>,⏎carl       ¦ note    ¦ inline-comment         ¦ no mail goes to "b@example.org"
            a: LIST»ann⏎# b@example.org               ¦ note    ¦ inline-comment         ¦ no mail goes to "b@example.org"
            a: ann, # left in May, see the wiki       ¦ note    ¦ inline-comment         ¦ if it is only a remark
            a: /dev/null # gone                       ¦ warning ¦ inline-comment         ¦ Exim and Sendmail write to another file
            a: "|/bin/post" #alerts                   ¦ warning ¦ inline-comment         ¦ a part of the command
            a: ann # was Bob <bob@example.org>        ¦ warning ¦ comment-as-name        ¦ "bob@example.org" and not to "ann"
            a: Ann Lee ann@example.org                ¦ warning ¦ missing-comma          ¦ write: Ann Lee <ann@example.org>
            a: Ann ann@example.org¶ann: x             ¦ warning ¦ missing-comma          ¦ write: Ann <ann@example.org>
            a: ann@example.org Ann Lee                ¦ warning ¦ missing-comma          ¦ write: ann@example.org (Ann Lee)
            a: ann -- until May                       ¦ warning ¦ missing-comma          ¦ write: ann (until May)
            a: * ann                                  ¦ warning ¦ missing-comma          ¦ write: ann
            a: ann and bob                            ¦ warning ¦ missing-comma          ¦ write: ann, bob
            a: ann bob , carl                         ¦ warning ¦ missing-comma          ¦ write: ann, bob
            a: ann⏎Bob <bob@example.org>              ¦ warning ¦ missing-comma          ¦ a comma is missing
            a: ann⏎-----⏎bob                          ¦ note    ¦ bare-line-break        ¦ remove "-----"
            a: anne-⏎marie@example.org                ¦ note    ¦ bare-line-break        ¦ write: anne-marie@example.org
            a: ann@exam⏎ple.org                       ¦ note    ¦ bare-line-break        ¦ write: ann@example.org
            a: ann@mail.example⏎org                   ¦ note    ¦ bare-line-break        ¦ if each is a recipient
            a: Ann⏎ann@example.org                    ¦ note    ¦ bare-line-break        ¦ write: Ann <ann@example.org>
            a: ann, bob⏎carl                          ¦ note    ¦ bare-line-break        ¦ if each is a recipient
            a: old@example.org⏎<new@example.org>      ¦ warning ¦ bare-line-break        ¦ if each is a recipient
            a: Ann \\⏎Lee                             ¦ warning ¦ backslash-continuation ¦ the lines are one member
            a: |/usr/bin/cut -d, -f1                  ¦ warning ¦ comma-in-command       ¦ "-f1" gets mail
            a: |/usr/bin/cut -d,                      ¦ warning ¦ comma-in-command       ¦ ends before its comma
            a: |/bin/mail -s Hello, world             ¦ note    ¦ unquoted-command       ¦ write: "|/bin/mail -s Hello"
            a: |/bin/archive bob@example.org          ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/archive b¶b: c                   ¦ note    ¦ unquoted-command       ¦ write:
            a: |"/opt/gate -t a,b"                    ¦ note    ¦ unquoted-command       ¦ write: "|/opt/gate -t a,b"
            a: ann, (bob@example.org)                 ¦ warning ¦ empty-member           ¦ out of the parentheses
            a:⏎# why⏎ann,⏎"jo lee"                    ¦ note    ¦ inline-comment         ¦ move the comment
            a: ann, \\¶b: bob@example.org             ¦ warning ¦ stray-backslash        ¦ remove the backslash
            a:¶⏎ann, LIST»"jo lee"                    ¦ note    ¦ interrupted-entry      ¦ remove the empty line
            a: |"/bin/prog -x" b¶b: c                 ¦ note    ¦ unquoted-command       ¦ write:
            a: |"/bin/vacation a" \\a                 ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/prog "|/bin/two -x"              ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/prog -x /var/mail/archive        ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/prog :include:/etc/list          ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/prog -x b: bob                   ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/prog;ann                         ¦ note    ¦ unquoted-command       ¦ write:
            a: LIST»|/bin/prog -x                     ¦ note    ¦ unquoted-command       ¦ write:
            a: ann,⏎# on leave: d@example.org,⏎carl   ¦ note    ¦ inline-comment         ¦ no mail goes to "d@example.org"
            a: ann,⏎# left: bob,⏎carl                 ¦ note    ¦ inline-comment         ¦ no mail goes to "bob"
            a: ann # chair⏎Bob <bob@example.org>      ¦ warning ¦ inline-comment         ¦ a part of the display name below
            a: A <a@x.org> bob Carl <c@x.org>         ¦ warning ¦ missing-comma          ¦ if each word is one
            a: A <a@x.org>⏎NOT Bob <b@x.org>          ¦ note    ¦ bare-line-break        ¦ if each is a recipient
            a: ann@example.co⏎uk                      ¦ note    ¦ bare-line-break        ¦ if each is a recipient
            a: ann,¶¶#interns bob,⏎carl               ¦ note    ¦ interrupted-entry      ¦ close the gap
            a: ann, (b), carl¶b: c                    ¦ warning ¦ empty-member           ¦ out of the parentheses
            a: # nobody yet                           ¦ warning ¦ no-members             ¦ add one
            a: a@example.org <a@example.org>          ¦ warning ¦ pasted-address         ¦ write the address once
            a: 1. ann@example.org                     ¦ warning ¦ stray-syntax           ¦ write: ann@example.org
            a: ann,\u3000bob                          ¦ warning ¦ stray-syntax           ¦ write: bob
            a: Kim <k@x.org>;⏎Lou <l@x.org>           ¦ warning ¦ stray-syntax           ¦ put a comma in its place
            a: |'/bin/post -q'                        ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/post -- old gateway              ¦ note    ¦ unquoted-command       ¦ write:
            a: |"/opt/Help Desk/import"               ¦ note    ¦ unquoted-command       ¦ a path with no blank
            a: |"/opt/My Help Desk/import -q"         ¦ note    ¦ unquoted-command       ¦ a path with no blank
            a: |/opt/Help Desk/import -q              ¦ note    ¦ unquoted-command       ¦ a path with no blank
            a: ann # chair bob # treasurer            ¦ warning ¦ inline-comment         ¦ if it is only a remark
            a: ann # chair; bob                       ¦ warning ¦ inline-comment         ¦ if it is only a remark
            a: |/bin/post --queue=sales bob           ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/post --quiet root                ¦ note    ¦ unquoted-command       ¦ write:
            a: |/bin/post root                        ¦ note    ¦ unquoted-command       ¦ write:
            a: zoë , bob                              ¦ note    ¦ trailing-blank         ¦ remove it
            a: Lee, Ann <ann@example.org>             ¦ warning ¦ pasted-address         ¦ remove the comma
            a: van der Berg, Jan <jan@example.org>    ¦ warning ¦ pasted-address         ¦ remove the comma
            a: lee, ann <ann.lee@example.org>         ¦ warning ¦ pasted-address         ¦ remove the comma
            a: a@example.org<mailto:a@example.org>    ¦ warning ¦ pasted-address         ¦ write: a@example.org
            a: A <a@example.org, B <b@example.org>    ¦ warning ¦ pasted-address         ¦ '>' is missing after "a@example.org"
            a: ann@example.org-                       ¦ warning ¦ bad-address            ¦ cannot exist
            a: ann@-mail.example.org                  ¦ warning ¦ bad-address            ¦ write: ann@mail.example.org
            a: ann@192.0.2.1                          ¦ warning ¦ bad-address            ¦ cannot exist
            a: :blackhole: gone away                  ¦ note    ¦ special-item           ¦ make /dev/null
            a: :/srv/list                             ¦ warning ¦ stray-syntax           ¦ the include ":include:/srv/list"
            hr:¶# managers:⏎ann                       ¦ note    ¦ interrupted-entry      ¦ close the gap
            """)
    void aTextWithSeveralReadingsGetsAPerhapsAndNoPatch(String input, String severity, String kind, String words) {
        List<Diagnostic> found = check(input);

        assertThat(found).allMatch(each -> each.message().contains("perhaps "));
        assertThat(found)
                .anySatisfy(
                        each -> assertThat(each.toString()).contains(": " + severity + ": ", words, "[" + kind + "]"));
        assertThat(found)
                .map(Diagnostic::severity)
                .allMatch(each -> severity.equals("warning") || each == Diagnostic.Severity.NOTE);
        assertThat(all(box.build(same -> same).repairs())).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: ann, Lab #2 <lab2@example.org>, bob    ¦ ann lab2@example.org bob
            a: Lab #2 (x) "y, z" <l@example.org> # c  ¦ l@example.org
            a: LIST»Lab #2 <lab2@example.org>, bob    ¦ lab2@example.org bob
            a: ann, Room #4⏎<room4@example.org>, bob  ¦ ann room4@example.org bob
            a: ann, :include:⏎DIR/list, carl»bob      ¦ ann bob carl
            a: Ann⏎Lee <ann@example.org>              ¦ ann@example.org
            a: ann, :INCLUDE:⏎"DIR/list"»bob          ¦ ann bob
            a: ann@mail. example.org                  ¦ ann@mail.example.org
            """)
    void whatAllThreeServersDeliverIsReadSoAndGetsNoComma(String input, String recipients) {
        // The second alias lets the parser's fast path take the first.
        Aliases aliases = open(input.replaceFirst("»|$", "¶z: y$0"), same -> same);

        assertThat(all(aliases.expand("a"))).map(Destination::value).containsExactly(recipients.split(" "));
        assertThat(all(aliases.diagnostics()))
                .isNotEmpty()
                .noneMatch(found -> found.toString().matches(".*comma\\b.*"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: ann # see <https://example.org/>",
                "a: ann # a < b",
                "a: ann, #2 Lab <l@example.org>",
                "a: ann # b, C <c@example.org>"
            })
    void aCommentThatTheServersReadInSeveralWaysStaysAComment(String input) {
        assertThat(all(open(input, same -> same).expand("a"))).containsExactly(new Destination.LocalUser("ann"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: root, Ann <ann@example.org>",
                "a: Ops, Ann <ann@example.org>¶Ops: b",
                "a: ann, Ann Lee <ann@example.org>",
                "a: ann (mailto:ann@example.org)",
                "a: Lee, \"Ann\" <ann@example.org>"
            })
    void aUserBeforeADisplayNameIsNoPaste(String input) {
        assertThat(check(input)).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            `\ufeffa: ann`                    ¦ WARNING
            \ufeff# c¶a: ann                  ¦ NOTE
            a: ann,\u00a0bob                  ¦ WARNING
            a: ann,¶\u00a0Bob <b@x>           ¦ WARNING
            a: Ann <a@x>\u00a0(chair)         ¦ WARNING
            a: ann,\u00a0Bob\u00a0Lee <b@x>   ¦ NOTE
            a: ann # the boss                 ¦ WARNING
            a: Ann <a@x> # the boss           ¦ NOTE
            """)
    void whatAllThreeServersGetWrongIsAWarningWithNoneNamed(String input, Diagnostic.Severity severity) {
        assertThat(check(input))
                .first()
                .returns(severity, Diagnostic::severity)
                .asString()
                .doesNotContain("perhaps");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: ann¶# why⏎bob                  ¦ note    ¦ Exim and Sendmail need one
            a: ann¶\u00a0bob                  ¦ note    ¦ Exim and Sendmail need one
            a: ann⏎bob                        ¦ note    ¦ Exim and Sendmail run the two together
            a: ann, # HR⏎Bob <b@x.org>        ¦ note    ¦ Postfix and Sendmail may take the comment for a name
            a: ann, # HR: all⏎Bob <b@x.org>   ¦ note    ¦ Postfix takes the comment for recipients, and Sendmail may
            a: ann,⏎# Support:⏎carl           ¦ note    ¦ members: Sendmail may take the comment for a name
            a: ann # owner: bob               ¦ warning ¦ Sendmail drops all before the comment's colon, also "ann"
            a: /dev/null # see https://x.org  ¦ warning ¦ also "/dev/null", and Exim writes to another file
            a: a@x.org # HR⏎Bob <b@x.org>     ¦ warning ¦ Postfix and Sendmail take it and "a@x.org" for a part of the display
            a: |/opt/Help\\ Desk/import        ¦ note    ¦ Postfix and Sendmail drop its quotes and backslashes; write:
            a: |"/bin/import"                 ¦ note    ¦ Exim keeps the quotes after the bar; write:
            a: a@x.org; b@x.org;              ¦ warning ¦ and remove each semicolon
            """)
    void aMessageSaysWhatTheRealServersDoWithThisText(String input, String severity, String words) {
        assertThat(check(input))
                .anySatisfy(found -> assertThat(found.toString()).contains(severity + ": ", words));
    }

    @Test
    void anIncludeIsNotRespeltIfPostfixWouldThenTakeItForAnother() {
        Path twin = box.write("LIST", "bob\n");

        assertThat(all(box.aliases("a: \":include: " + twin + "\", :include:" + box.write("list", "ann\n"))
                        .repairs()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: k@x\r,l@x\r",
                "a: k@x,\rl@x",
                "a: k@\rx\r(Kim)\r\r, l@x",
                "a: \rk\r@x, Lou\r<l@x>",
                "a: \"Kim\r\" <k@x>\r, l@x"
            })
    void aCarriageReturnThatAScriptLeftAmongTheMembersIsABlank(String input) {
        assertThat(all(open(input + "¶b: c", same -> same).expand("a")))
                .map(Destination::value)
                .containsExactly("k@x", "l@x");
    }

    @Test
    void anUnclosedBracketHidesNoAliasAfterALoneCarriageReturn() {
        assertThat(all(box.aliases("a: Pia <p@x\rb: sol\rc: Uma <u@x>\r").entries()))
                .map(AliasEnt::name)
                .containsExactly("a", "b", "c");
    }

    @Test
    void adviceIsNotFirmWhereALoneCarriageReturnKeepsThePatchAway() {
        assertThat(check("a: pia\r raj"))
                .isNotEmpty()
                .allMatch(found -> found.message().contains("perhaps "));
    }

    @ParameterizedTest
    @CsvSource({"'', false", "' ', true", "'\r', true"})
    void sendmailCountsTheBlanksAfterAMemberTowardsItsLength(String after, boolean isTooLong) {
        assertThat(check("a: " + "y".repeat(243) + "@example.org" + after).stream()
                        .anyMatch(found -> found.kind().equals("long-member")))
                .isEqualTo(isTooLong);
    }

    @Test
    void aCommaInACommandIsAWarningForEximToo() {
        Aliases aliases = open("a: |/bin/notify --to ann,bob", builder -> builder.mailServer(MailServer.EXIM));

        assertThat(all(aliases.diagnostics())).singleElement().asString().contains("warning: ", "\"bob\" gets mail");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<<<<<<< HEAD¶a: ann ¶=======¶a: bob¶>>>>>>> topic",
                "a: ann,¶<<<<<<< HEAD⏎bob¶||||||| base⏎x¶=======⏎carl¶>>>>>>> 1a2b (Add: carl)",
                "a: LIST»<<<<<<< HEAD¶ann¶=======¶bob¶>>>>>>> topic",
                "a: ann¶>>>>>>> topic"
            })
    void aMergeConflictIsOneWarning(String input) {
        assertThat(check(input)).singleElement().asString().contains("warning: ", "merge conflict", "[merge-conflict]");
        assertThat(all(box.build(same -> same).repairs())).isEmpty();
    }

    @Test
    void anAccountIsPlainlyARecipientAndAnyOtherWordIsThenNot() {
        UnaryOperator<Aliases.Builder> accounts = builder -> builder.accounts(List.of("ann", "u1"));

        assertThat(all(open("a: ann u1", accounts).repairs()))
                .map(Repair::after)
                .containsExactly("a: ann, u1\n");
        assertThat(all(open("a: ann⏎retired", accounts).repairs())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'a: René <r@x>', UTF-8, postfix",
        "'a: René <r@x>', ISO-8859-1, postfix",
        "'a: b, # René', UTF-8, postfix",
        "'a: :fail: René', UTF-8, postfix",
        "'a: b\n# René', UTF-8,"
    })
    void aByteThatIsNotUtf8MakesPostfixDropTheAlias(String text, Charset charset, String server) throws IOException {
        Files.writeString(box.file, text + "\n", ISO_8859_1);

        assertThat(all(box.build(builder -> builder.charset(charset).mailServer(MailServer.POSTFIX))
                        .diagnostics()))
                .filteredOn(found -> found.kind().equals("encoding"))
                .hasSize(server == null ? 0 : 1)
                .allSatisfy(found -> assertThat(found.toString())
                        .contains("warning: ", "Postfix drops the whole alias", "write it in ASCII"));
    }

    @Test
    void aDiagnosticNamesItsAliasAndItsProgramsWhicheverServerIsAskedAbout() {
        String input = "a: b ¶# \\¶b: LIST¶no colon¶c: c2¶c2: c¶c: d¶»x # y";

        for (UnaryOperator<Aliases.Builder> server : List.<UnaryOperator<Aliases.Builder>>of(
                same -> same, builder -> builder.mailServer(MailServer.SENDMAIL))) {
            assertThat(all(open(input, server).diagnostics()))
                    .map(found -> found.kind() + " " + found.alias() + " " + found.programs())
                    .containsExactly(
                            "trailing-blank a [glibc]",
                            "unsafe-comment b [sendmail]",
                            "no-colon no [exim]",
                            "loop c2 [postfix]",
                            "duplicate c [sendmail]",
                            "inline-comment b [exim, glibc, postfix, sendmail]");
        }
    }
}
