package org.aliasent.reactive.lint;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.MailServer;
import org.aliasent.reactive.fixtures.Sandbox;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said about which server. The conformance module holds the same claims against the real ones. */
class PortabilityTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private List<Diagnostic> check(MailServer server) {
        return all(box.build(builder -> builder.localDomains("here").mailServer(server))
                .diagnostics());
    }

    /** ⏎ is a line end, and the text after » is the included file. The last column has the servers' initials, and
     * a ! if each surely gets it wrong, so that it is a warning with no server named.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: ann, # the boss               ¦ inline-comment    ¦ PS
            a: ann, # the boss⏎ bob          ¦ inline-comment    ¦ PES!
            a: ann,⏎ # bob,⏎ carl            ¦ inline-comment    ¦ ES
            a: LIST» # bob⏎ann               ¦ inline-comment    ¦ PS
            `# ends in \\⏎a: ann`            ¦ unsafe-comment    ¦ S
            a: ann⏎ bob⏎b: c                 ¦ bare-line-break   ¦ ES
            a: a@x⏎ Bob <b@x>                ¦ bare-line-break   ¦ PES!
            a: ann,⏎ ⏎ bob                   ¦ interrupted-entry ¦ E
            a: ann,\fbob                     ¦ form-feed         ¦ P
            b@example.org: ann               ¦ address-as-name   ¦ PES
            -a: ann                          ¦ unportable-name   ¦ P
            a: "ann lee"                     ¦ unportable-member ¦ E
            a: \\ann\\@example.org           ¦ unportable-member ¦ PE
            a: A < ann@[192.0.2.1] >         ¦ unportable-member ¦ PES
            a: ann@a_b.example               ¦ unportable-member ¦ E
            a: |/bin/x -q                    ¦ unquoted-command  ¦ PS
            a: |"/bin/x -q"                  ¦ unquoted-command  ¦ E
            a: example.org!ann               ¦ routing-character ¦ PS
            a: ann%example.org@here          ¦ routing-character ¦ PS
            a: zoë@example.org               ¦ non-ascii         ¦ S
            a: :fail: Gone                   ¦ special-item      ¦ PS
            a: ann, :defer: later            ¦ special-item      ¦ PES
            a: :unknown:                     ¦ special-item      ¦ PS
            a: error:550 gone                ¦ special-item      ¦ PES
            a: LIST»/dev/null                ¦ included-command  ¦ P
            a: \\b⏎b: ann                    ¦ escaped-alias     ¦ PE
            a: a, ann⏎owner-a: bob           ¦ forwarded-self    ¦ P
            a: LIST»\\a                      ¦ forwarded-self    ¦ P
            a: postmaster                    ¦ reserved-user     ¦ P
            a: ann+x                         ¦ address-extension ¦ S
            a: jo@x, Jo@x                    ¦ case-variant      ¦ P
            a: "/var/log/mail-%Y"            ¦ unportable-member ¦ S
            a: "|/bin/a</etc/x>/tmp/y"       ¦ unportable-member ¦ S
            a: | /usr/bin/prog               ¦ unquoted-command  ¦ E
            a: /var/vmail/ann@example.org/   ¦ unquoted-command  ¦ S
            a: "jo @ example.org"            ¦ unportable-member ¦ PS
            a: Jo <\\jo>                     ¦ unportable-member ¦ E
            double-bounce: ann               ¦ unportable-name   ¦ P
            a: b, c⏎b: jo@x⏎c: Jo@x          ¦ case-variant      ¦ P
            a: /x, b⏎b: /X                   ¦ case-variant      ¦ P
            """)
    void aNoteBecomesAWarningForTheServersThatItIsAboutAndIsLeftOutForTheOthers(
            String input, String kind, String servers) {
        String[] files = input.replace('⏎', '\n').split("»", -1);
        box.write(files[0].replace("LIST", ":include:" + box.write("list", files[files.length - 1])));

        assertThat(all(box.build(builder -> builder.localDomains("here")).diagnostics()))
                .singleElement()
                .returns(kind, Diagnostic::kind)
                .returns(
                        servers.equals("PES!") ? Diagnostic.Severity.WARNING : Diagnostic.Severity.NOTE,
                        Diagnostic::severity)
                .extracting(
                        found -> found.programs().stream()
                                .filter(program -> !program.equals("glibc"))
                                .map(program -> program.substring(0, 1).toUpperCase(Locale.ROOT))
                                .toList(),
                        InstanceOfAssertFactories.list(String.class))
                .containsExactlyInAnyOrder(servers.replace("!", "").split(""));
        for (MailServer server : MailServer.values()) {
            String others = Stream.of(MailServer.values())
                    .filter(other -> other != server)
                    .map(MailServer::name)
                    .collect(Collectors.joining("|", "(?i)", ""));
            assertThat(check(server))
                    .allSatisfy(found -> assertThat(found.message())
                            .doesNotContainPattern(others)
                            .containsIgnoringCase(server.name()));
            assertThat(check(server))
                    .as("%s", server)
                    .extracting(found -> found.severity() + " " + found.kind())
                    .isEqualTo(servers.indexOf(server.name().charAt(0)) >= 0 ? List.of("WARNING " + kind) : List.of());
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: ['ann@example.org', 'bob@example.org'] ¦ stray-syntax
            a: [ann, bob]                             ¦ stray-syntax
            a: 'ann'                                  ¦ stray-syntax
            a: '|/bin/x -q'                           ¦ stray-syntax
            a: {{ admin }}                            ¦ stray-syntax
            a: {{admin}}@example.org                  ¦ stray-syntax
            a:include:/x                              ¦ stray-syntax
            a: "|/bin/x "Help Desk" y"                ¦ stray-syntax
            a: "|"                                    ¦ stray-syntax
            a: ann@                                   ¦ bad-address
            a: @example.org                           ¦ bad-address
            a: ann@@example.org                       ¦ bad-address
            a: ann@example..org                       ¦ bad-address
            a: ann⏎ Bob <bob@example.org>             ¦ missing-comma
            a: b@here⏎b: a                            ¦ loop
            """)
    void whatNobodyCanHaveMeantIsAWarningForEveryServer(String input, String kind) {
        box.write(input.replace('⏎', '\n'));

        for (MailServer server : MailServer.values()) {
            assertThat(check(server))
                    .isNotEmpty()
                    .allMatch(found -> found.kind().equals(kind) && found.severity() == Diagnostic.Severity.WARNING);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: o'neil, j.doe+tag@example.org, \"j o\"@example.org, ann @ example.org",
                "a: Zoé Q. Doe <z@example.org>, z@example.org (Zoe (at home)), <@relay.example:z@example.org>",
                "a: a, \\a, \\ann, a@here, b+x\nb+x: c",
                "a: |/bin/x, \"|/bin/x -f ann@example.org \\\"y\\\"\", \"| /bin/y\", /var/mail/x/, \"/var/my mail\"",
                "a: jo@x\nb: Jo@x",
                "a: jo@x\nb: Jo@x\nc: a\nd: b",
                "double-bounce: /dev/null",
                "a: \"|(cd /srv; ./gate)\"",
                "a: \"/var/mail/a(b\", /home/bin/mbox, ann@host, jo, machine$",
                "a:\n ann,\n bob,\n# comment\n  # and more\n\npostmaster: root\nb: postmaster"
            })
    void thePortableFormHasNoDiagnostic(String input) {
        box.write(input);

        assertThat(all(box.build(builder -> builder.localDomains("here")).diagnostics()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "SENDMAIL, 10, 0",
        "SENDMAIL, 11, 1",
        "SENDMAIL, 90, 1",
        "POSTFIX, 24, 0",
        "POSTFIX, 25, 1",
        "EXIM, 90, 0"
    })
    void aChainPastAServersLimitIsReportedOnce(MailServer server, int length, int warnings) {
        box.write(lines(length, number -> "n" + number + ": n" + (number + 1)));

        assertThat(check(server))
                .hasSize(warnings)
                .allMatch(found -> found.kind().equals("deep-chain"));
    }

    @ParameterizedTest
    @CsvSource({
        "'n%d, LIST', 6, 0",
        "'n%d, LIST', 9, 0",
        "'n%d, LIST', 10, 1",
        "':include:DIR/%d', 5, 0",
        "':include:DIR/%d', 6, 1"
    })
    void anIncludeCountsOnlyForTheLinksThatPassThroughIt(String members, int length, int warnings) {
        IntStream.rangeClosed(1, length).forEach(number -> box.write("" + number, "n" + number));
        String chain = lines(length, number -> "n" + number + ": " + members.formatted(number + 1));
        box.write(chain.replace("LIST", ":include:" + box.write("list", "ann")).replace("DIR", box.folder.toString()));

        assertThat(check(MailServer.SENDMAIL))
                .hasSize(warnings)
                .allMatch(found -> found.kind().equals("deep-chain"));
    }

    @ParameterizedTest
    @CsvSource({
        "'\ufeff# c⏎a: b', NOTE",
        "'a: b⏎\ufeff⏎c: d', NOTE",
        "'a: b,⏎\ufeff# c⏎ d', WARNING",
        "'a: LIST', WARNING"
    })
    void aByteOrderMarkBeforeACommentIsAWarningOnlyWhereItCostsMembers(String input, Diagnostic.Severity severity) {
        box.write(input.replace('⏎', '\n').replace("LIST", ":include:" + box.write("list", "\ufeff# c\nann\n")));

        for (MailServer server : MailServer.values()) {
            assertThat(check(server))
                    .filteredOn(found -> found.kind().equals("byte-order-mark"))
                    .map(Diagnostic::severity)
                    .containsExactly(severity);
        }
    }

    @ParameterizedTest
    @EnumSource(MailServer.class)
    void whatIsAboutNoParticularServerStaysANoteAndTheSampleIsClean(MailServer server) throws IOException {
        box.write("a : ann@localhost, x%y@example.org\n");
        assertThat(check(server)).hasSize(3).allMatch(found -> found.severity() == Diagnostic.Severity.NOTE);

        box.write(Files.readString(Path.of("../examples/sample.aliases")));
        assertThat(check(server)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"aliases.db", "aliases.cdb", "aliases.lmdb"})
    void aCompiledCopyIsNotedOnlyWhileItIsOlderThanTheFile(String name) throws IOException {
        Aliases aliases = box.aliases("a: ann\n");
        Path compiled = Files.setLastModifiedTime(box.write(name, ""), FileTime.fromMillis(0));

        assertThat(all(aliases.diagnostics()))
                .singleElement()
                .asString()
                .contains("note:", name, "newaliases", "[stale-database]");
        assertThat(check(MailServer.EXIM)).isEmpty();

        Files.setLastModifiedTime(compiled, Files.getLastModifiedTime(box.file));
        assertThat(all(aliases.diagnostics())).isEmpty();
    }

    @Test
    void lookupsAndListingsLogMistakesButNothingAboutServers() {
        box.write("a: |/bin/x -q\nb: 'ann'\n");
        Aliases aliases = box.build(builder -> builder.mailServer(MailServer.POSTFIX));

        assertThat(Sandbox.logOf(() -> aliases.byName("a").block()))
                .singleElement()
                .asString()
                .contains("[stray-syntax]");
    }

    @Test
    void theGlibcDialectCannotBeCheckedForAServer() {
        assertThatThrownBy(Aliases.builder().dialect(Dialect.GLIBC).mailServer(MailServer.EXIM)::build)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("mailServer", "STANDARD");
    }

    @ParameterizedTest
    @CsvSource({
        "SENDMAIL, 10, ann+x, 1",
        "SENDMAIL, 9, ann+x, 0",
        "POSTFIX, 25, ann@example.org, 0",
        "POSTFIX, 26, ann@example.org, 1"
    })
    void theEndOfAChainCountsIfTheServerLooksItUp(MailServer server, int length, String last, int warnings) {
        box.write(lines(length, number -> "n" + number + ": " + (number + 1 < length ? "n" + (number + 1) : last)));

        assertThat(all(box.build(builder -> builder.recipientDelimiters("+").mailServer(server))
                        .diagnostics()))
                .hasSize(warnings);
    }

    @ParameterizedTest
    @CsvSource({"a+b/c: ann, 1", "a/b+c: ann, 0", "a: \\b⏎b: b, 0", "a): b), 0", "a: b⏎␌⏎b: c, 0"})
    void postfixDropsAnExtensionWithASlashButMindsLittleElse(String input, int warnings) {
        box.write(input.replace('⏎', '\n').replace('␌', '\f'));

        assertThat(all(box.build(builder -> builder.recipientDelimiters("+").mailServer(MailServer.POSTFIX))
                        .diagnostics()))
                .hasSize(warnings);
    }

    @Test
    void sendmailCountsCarriageReturns() {
        box.write("a: b" + ",\r\n b".repeat(2100) + "\r\n");

        assertThat(check(MailServer.SENDMAIL)).anyMatch(found -> found.severity() == Diagnostic.Severity.WARNING);
    }

    @ParameterizedTest
    @CsvSource({"8190, NOTE", "8191, WARNING"})
    void anAliasOrCommentOf8KiBIsAWarningForSendmail(int length, Diagnostic.Severity severity) {
        for (String start : List.of("a: b,\n c,", "#")) {
            box.write((start + "x,".repeat(length)).substring(0, length - 2 + start.split("\n", -1).length - 1)
                    + (start.equals("#") ? ":x" : "xx") + "\n");

            assertThat(check(MailServer.SENDMAIL))
                    .singleElement()
                    .returns(severity, Diagnostic::severity)
                    .matches(found -> found.kind().startsWith("long-"));
        }
    }

    @ParameterizedTest
    @CsvSource({"1048576, 0", "1048577, 1"})
    void anIncludeOfOver1MiBIsAWarningForExim(int size, int warnings) {
        box.write("a: :include:" + box.write("list", "b" + "\n".repeat(size - 1)));

        assertThat(check(MailServer.EXIM))
                .hasSize(warnings)
                .allMatch(found -> found.kind().equals("large-include"));
        assertThat(check(MailServer.POSTFIX)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"List, list, POSTFIX, case-variant", "a@example.org, other, SENDMAIL, unportable-member"})
    void whatIsAboutThePathsOfIncludesConcernsOneServer(
            String first, String second, MailServer concerned, String kind) {
        box.write("a: :include:" + box.write(first, "ann") + ", :include:" + box.write(second, "bob"));

        for (MailServer server : MailServer.values()) {
            assertThat(check(server)).map(Diagnostic::kind).isEqualTo(server == concerned ? List.of(kind) : List.of());
        }
    }

    @Test
    void sendmailSplitsAnEscapedUserThoughWeDoNot() {
        box.write("a: \\ann+tag\n");

        assertThat(all(box.build(builder -> builder.recipientDelimiters("+").mailServer(MailServer.SENDMAIL))
                        .diagnostics()))
                .extracting(Diagnostic::kind)
                .containsExactly("address-extension");
    }

    @Test
    void postfixSplitsAnExtensionAsItIsToldTo() {
        box.write("a: ann+tag\n");

        assertThat(all(box.build(builder -> builder.recipientDelimiters("+").mailServer(MailServer.POSTFIX))
                        .diagnostics()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"'a: É\nb: c', 0", "'a: É\né: c', 1", "'É: b\né: c', 1", "a: straße, 1"})
    void aCapitalBeyondAsciiConcernsPostfixOnlyWhereItFindsAnotherAlias(String input, int warnings) {
        box.write(input);

        assertThat(check(MailServer.POSTFIX)).hasSize(warnings);
    }
}
