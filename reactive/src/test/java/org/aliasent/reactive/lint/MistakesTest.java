package org.aliasent.reactive.lint;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.MailServer;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.StepVerifier;

/** What people get wrong, what they may except, and what is not an aliases file yet. */
class MistakesTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** ⏎ is a line end, and the text after » is the file LIST. */
    private List<Diagnostic> check(String input, UnaryOperator<Aliases.Builder> settings) {
        String[] files = input.replace('⏎', '\n').split("»", -1);
        box.write(files[0].replace("LIST", ":include:" + box.write("list", files[files.length - 1])));
        return all(box.build(settings).diagnostics());
    }

    private static String summary(List<Diagnostic> found) {
        return found.stream()
                .map(each ->
                        each.file().getFileName().toString().replace("aliases", "") + each.line() + " " + each.kind())
                .collect(Collectors.joining(", "));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            team: "ann,bob"                        ¦ quoted-list        ¦ write: ann, bob
            team: "a@example.org, b@example.org"   ¦ quoted-list        ¦ write: a@example.org, b@example.org
            root: $ADMIN_EMAIL                     ¦ stray-syntax       ¦ placeholder
            root: root@$DOMAIN                     ¦ stray-syntax       ¦ placeholder
            root: $(whoami)                        ¦ stray-syntax       ¦ placeholder
            root: %ADMIN%                          ¦ stray-syntax       ¦ placeholder
            help: "/usr/bin/ticket --queue help"   ¦ missing-bar        ¦ write: "|/usr/bin/ticket --queue help"
            help: /usr/local/bin/ticket            ¦ missing-bar        ¦ looks like a program
            list: "/usr/lib/mailman/mail/mailman post list" ¦ missing-bar ¦ looks like a program
            a: ann@example,org                     ¦ comma-for-dot      ¦ "ann@example" and the user "org"
            a: ann@mail,example.com, bob           ¦ comma-for-dot      ¦ put a dot
            a: ann@example,co.uk                   ¦ comma-for-dot      ¦ put a dot
            root: annnews: bob@example.org         ¦ missing-line-break ¦ a line break is missing
            root: ann@example.orgnews:bob          ¦ missing-line-break ¦ "ann@example.orgnews:"
            root: ann news: bob                    ¦ missing-line-break ¦ "news:"
            root: "|/bin/x -q"news: bob            ¦ missing-line-break ¦ "news:"
            rt aliases                             ¦ no-colon           ¦ Exim takes it for an alias
            sms: “|/opt/sms/in”                    ¦ stray-syntax       ¦ write: "|/opt/sms/in"
            noreply: dev/null                      ¦ relative-path      ¦ write: /dev/null
            box: ./Maildir/                        ¦ relative-path      ¦ read as a user, but looks like a path
            box: ~/mbox                            ¦ relative-path      ¦ read as a user, but looks like a path
            a: :include /etc/mail/team             ¦ stray-syntax       ¦ a colon is missing
            a: ":include /etc/mail/team"           ¦ stray-syntax       ¦ a colon is missing
            a: ::include:/etc/mail/team            ¦ stray-syntax       ¦ remove the first colon
            a: :fail no such user                  ¦ stray-syntax       ¦ a colon is missing
            a: jo(at)example.org                   ¦ bad-address        ¦ looks like the address "jo@example.org"
            payroll: ann⏎#interns:⏎ kid            ¦ commented-out-name ¦ get the mail of "payroll"
            """)
    void aMistakeIsOneWarning(String input, String kind, String words) {
        assertThat(check(input, same -> same))
                .singleElement()
                .asString()
                .contains("warning: ", words, "[" + kind + "]");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: b,⏎ c,⏎ x@example,org             ¦ 3 comma-for-dot
            a: LIST»b⏎x@example,org              ¦ list2 comma-for-dot
            a: b,⏎ postmaster,⏎ c+x              ¦ 2 reserved-user, 3 address-extension
            a: LIST⏎b: c»d⏎\\b                   ¦ list2 escaped-alias
            a: b⏎b: c,⏎ LIST»d⏎a                 ¦ list2 loop
            a: jo@x, b⏎b: LIST»c⏎Jo@x            ¦ list2 case-variant
            a: b,⏎ a⏎owner-a: c                  ¦ 2 forwarded-self
            a: "b,⏎ c d,⏎ 'e'                    ¦ 1 unclosed-quote, 1 unportable-member, 3 stray-syntax
            a: LIST»ann@example.org⏎net          ¦ ``
            a: ann@example.org, net              ¦ ``
            a: b,⏎# Ticket: OPS-123⏎ c           ¦ 3 interrupted-entry
            a: ann (a) b                         ¦ 1 missing-comma
            a: ann@example,⏎ org                 ¦ ``
            a: x/y, S=Lee/G=Ann⏎x/y: b           ¦ ``
            a: “Ann Lee” <ann@x>                 ¦ 1 non-ascii
            """)
    void aDiagnosticHasItsMembersFileAndLine(String input, String expected) {
        assertThat(summary(check(input, same -> same))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"a\\.b\"", "\"a\\.b\"@here", "\"a\".\"b\"", "a.b"})
    void aNameAndAMemberLoseTheirQuotingAlike(String member) {
        box.write("list: " + member + "\n\"a\\.b\": ann\n");

        assertThat(all(box.build(builder -> builder.localDomains("here")).expand("list")))
                .containsExactly(new Destination.LocalUser("ann"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', textBlock = """
            a: JOHN, john+tag, john@here, \\john, x@elsewhere, b⏎b: maria ¦ '' ¦ ''
            a: b, maria⏎b: maria,⏎ jhon     ¦ 3 no-such-user     ¦ "jhon" is no alias and no account; perhaps "john" was meant
            a: jon+tag@here                 ¦ 1 no-such-user     ¦ "jon" is no alias and no account; perhaps "john"
            a: suport⏎support: john         ¦ 1 no-such-user     ¦ perhaps "support"
            a: alexsandre                   ¦ 1 no-such-user     ¦ perhaps "alexandra"
            a: zebra                        ¦ 1 no-such-user     ¦ correct it, or remove it
            sales: sales, john              ¦ 1 no-such-user     ¦ stands for the user here
            a: postmaster                   ¦ 1 no-such-user     ¦ no account
            a: LIST»john⏎marie              ¦ list2 no-such-user ¦ perhaps "maria"
            """)
    void aFinalUserNeedsAnAccount(String input, String expected, String words) {
        List<Diagnostic> found = check(
                input,
                builder -> builder.accounts(List.of("John", "maria@HERE", "alexandra"))
                        .localDomains("here")
                        .recipientDelimiters("+")
                        .mailServer(MailServer.POSTFIX));

        assertThat(summary(found)).isEqualTo(expected);
        assertThat(found).allMatch(each -> each.message().contains(words));
    }

    @Test
    @Tag("thorough")
    void manyMissesAmongManyAccountsEachFindTheirOwn() {
        List<String> accounts = IntStream.range(100_000, 200_000)
                .mapToObj(number -> "user" + number)
                .toList();

        List<Diagnostic> found = check(
                lines(100_000, number -> "n" + number + ": usre" + (100_000 + number)),
                builder -> builder.accounts(accounts));

        assertThat(found)
                .hasSize(100_000)
                .allMatch(each -> each.message().contains("perhaps \"user" + (99_999 + each.line()) + "\""));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', textBlock = """
            Postmaster: root⏎default: root                       ¦ ''
            postmaster: /dev/null, root⏎default: root            ¦ ''
            root: ann⏎default: root                              ¦ ''
            root: ann⏎default: /dev/null                         ¦ 2 unread-alias
            root: ann                                            ¦ 1 missing-alias, 1 missing-alias
            postmaster: root                                     ¦ 1 missing-alias
            default: a⏎postmaster: b, /dev/null⏎b: :fail: no     ¦ 2 unread-alias
            """)
    void aRequiredAliasMustBeReadAndACatchAllMustExist(String input, String expected) {
        assertThat(summary(check(
                        input,
                        builder -> builder.requiredAliases("postmaster")
                                .catchAll("default")
                                .mailServer(MailServer.EXIM))))
                .isEqualTo(expected);
    }

    @Test
    void aCheckThatCouldNotLookIsRefused() {
        assertThatThrownBy(() -> Aliases.builder().accounts(List.of())).hasMessageContaining("at least one");
        assertThatThrownBy(() -> Aliases.builder().ignoredKinds("lop")).hasMessageContaining("\"lop\"");
        assertThatThrownBy(Aliases.builder().dialect(Dialect.GLIBC).requiredAliases("a")::build)
                .hasMessageContaining("STANDARD");
        StepVerifier.create(box.build(builder -> builder.services("absent").requiredAliases("a"))
                        .diagnostics())
                .verifyError(AliasUnavailableException.class);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            `# aliasent: ignore missing-comma, trailing-blank⏎# why⏎a : b c,⏎ d e⏎f : g h` ¦ 5 trailing-blank, 5 missing-comma
            `#aliasent: ignore missing-comma -- a list⏎a : b c`       ¦ 2 trailing-blank
            `a: b⏎# aliasent: ignore loop⏎b: a`                       ¦ ``
            `# aliasent: ignore no-colon⏎rt aliases⏎other line`       ¦ 3 no-colon
            `# aliasent: ignore included-command⏎a: LIST»/dev/null`   ¦ ``
            `# aliasent: ignore included-command⏎a: LIST⏎b: LIST»/x`  ¦ list1 included-command
            `# aliasent: ignore missing-coma⏎a: b c`                  ¦ 1 bad-exception, 2 missing-comma
            `# aliasent: ignore missing-comma⏎⏎a: b c`                ¦ 1 bad-exception, 3 missing-comma
            `# aliasent: off⏎a: b`                                    ¦ 1 bad-exception
            """)
    void anExceptionCoversItsKindsForTheAliasBelowIt(String input, String expected) {
        assertThat(summary(check(input, same -> same))).isEqualTo(expected);
    }

    @Test
    void whatExceptionsHideIsReportedOnRequest() {
        String input = "# aliasent: ignore missing-comma, included-command⏎a: b c, LIST»/x";

        assertThat(summary(check(input, Aliases.Builder::reportSuppressed)))
                .isEqualTo("2 missing-comma, list1 included-command");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            $ANSIBLE_VAULT;1.1;AES256⏎6162⏎6364                                  ¦ 1 encrypted-file
            a: b⏎{% for x in list %}⏎{{ x.name }}: {{ x.to }}⏎{% endfor %}       ¦ 2 template-file
            `# {{ ansible_managed }}⏎root: {{ admin }}`                          ¦ 1 template-file
            a: {{ admin }}⏎b: c d                                                ¦ 1 stray-syntax, 2 missing-comma
            `# use {{ a }} or {{ b }}⏎root: ${ADMIN}⏎b: c d`                     ¦ 2 stray-syntax, 3 missing-comma
            `# use {{ a }} or {{ b }}⏎root: {{ admin }}`                         ¦ 2 stray-syntax
            a: "|/bin/x {{.To}} {{.From}}"⏎b: ${ADMIN}                           ¦ 2 stray-syntax
            """)
    void aFileThatIsNotAliasesYetIsSaidToBeSoOnce(String input, String expected) {
        assertThat(summary(check(input, same -> same))).isEqualTo(expected);
    }

    @Test
    void betweenTwoFilesEveryProgramTakesTheFirstDuplicate() {
        assertThat(check("a: b»a: c", builder -> builder.files(box.file, box.folder.resolve("list"))))
                .singleElement()
                .returns("duplicate", Diagnostic::kind)
                .returns(Set.of(), Diagnostic::programs);
    }
}
