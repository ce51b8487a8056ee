package org.aliasent.reactive.lint;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Doing what a message says must leave a file that has no diagnostic, and that means what it meant. */
class AdviceTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private record CheckResult(List<Diagnostic> diagnostics, Set<Destination> meaning) {}

    /** ⏎ is a line end. DIR is a folder, whose file "list" has the text after ». */
    private CheckResult check(String input) {
        String[] files = (input + "»bob")
                .replace('⏎', '\n')
                .replace("DIR", box.folder.toString())
                .replace("LONG", "x".repeat(600))
                .split("»", -1);
        box.write("list", files[1]);
        box.write("other", "carl\n");
        Aliases aliases = box.aliases(files[0]);
        return new CheckResult(all(aliases.diagnostics()), Set.copyOf(all(aliases.expand("a"))));
    }

    /** The spelling is taken from the message. Where it mends a mistake, the last column says what was meant. */
    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            unquoted-command  ¦ |/bin/x -q                 ¦
            unquoted-command  ¦ | /bin/x                   ¦
            unquoted-command  ¦ |"/bin/x -q"               ¦
            unquoted-command  ¦ |/bin/x "a b" c\\.d        ¦
            unquoted-command  ¦ /var/mail/a:b              ¦
            unportable-member ¦ Robot <"|/bin/x">          ¦
            unportable-member ¦ "|/bin/x "                 ¦
            unportable-member ¦ "Jo <jo@example.org>"      ¦
            unportable-member ¦ \\jo@example.org           ¦
            unportable-member ¦ "ann" (Ann)                ¦
            unportable-member ¦ <\\ann>                    ¦
            long-member       ¦ LONG <jo@example.org>      ¦
            non-ascii         ¦ Émile <emile@example.org>  ¦
            include-spelling  ¦ :INCLUDE:DIR/list          ¦
            include-spelling  ¦ ":include:DIR/list"        ¦
            stray-syntax      ¦ "|/bin/x "Help Desk" y"    ¦
            stray-syntax      ¦ '|/bin/x -q'               ¦ "|/bin/x -q"
            stray-syntax      ¦ include:DIR/list           ¦ bob
            unportable-member ¦ "jo"@example.org           ¦ jo@example.org
            unportable-member ¦ jo@example.org.            ¦ jo@example.org
            non-ascii         ¦ jo@bücher.example          ¦ jo@xn--bcher-kva.example
            routing-character ¦ example.org!jo             ¦ jo@example.org
            quoted-list       ¦ "ann,bob"                  ¦ ann, bob
            missing-bar       ¦ "/usr/bin/x --queue help"  ¦ "|/usr/bin/x --queue help"
            missing-bar       ¦ /usr/bin/x -q              ¦ "|/usr/bin/x -q"
            routing-character ¦ jo%example.org             ¦ jo@example.org
            bad-address       ¦ <ann>@example.org          ¦ ann@example.org
            bad-address       ¦ Ann <ann@example>.org      ¦ ann@example.org
            bad-address       ¦ ann@<example.org>          ¦ ann@example.org
            bad-address       ¦ jo(at)example.org          ¦ jo@example.org
            bad-address       ¦ jo [AT] example (dot) org  ¦ jo@example.org
            bad-address       ¦ jo at example.org          ¦ jo@example.org
            bad-address       ¦ jo@example(dot)org         ¦ jo@example.org
            stray-syntax      ¦ “|/opt/sms/in”             ¦ "|/opt/sms/in"
            stray-syntax      ¦ |„/bin/x -q“               ¦ "|/bin/x -q"
            stray-syntax      ¦ ‘jo@example.org’           ¦ jo@example.org
            stray-syntax      ¦ :include DIR/list          ¦ bob
            stray-syntax      ¦ include DIR/list           ¦ bob
            relative-path     ¦ dev/null                   ¦ /dev/null
            """)
    void theSpellingInAMessageIsPortable(String kind, String member, String meant) {
        CheckResult before = check("a: " + member);
        assertThat(before.diagnostics()).extracting(Diagnostic::kind).contains(kind);

        for (Diagnostic found : before.diagnostics()) {
            assertThat(found.message()).contains("write: ");
            assertThat(found.message().contains("changes who gets mail")).isEqualTo(meant != null);
            assertThat(found.message().contains("perhaps"))
                    .isEqualTo(!kind.equals("unquoted-command") && !kind.equals("include-spelling"));
            CheckResult after = check("a: " + found.message().split("write: ", 2)[1]);

            assertThat(after.diagnostics()).isEmpty();
            assertThat(after.meaning())
                    .isEqualTo(
                            meant == null
                                    ? before.meaning()
                                    : check("a: " + meant).meaning());
        }
    }

    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            inline-comment         ¦ a: ann, # the boss         ¦ start of a line above the alias  ¦ # the boss⏎a: ann,
            inline-comment         ¦ a: ann,⏎ # bob,⏎ carl      ¦ start of a line below the alias  ¦ a: ann,⏎ carl⏎# bob,
            inline-comment         ¦ a: :include:DIR/list»b,# c ¦ start of a line of its own       ¦ a: :include:DIR/list»b,⏎# c
            inline-comment         ¦ a: ann # boss              ¦ glibc keeps the blank before the ¦ # boss⏎a: ann
            trailing-blank         ¦ a : ann , bob              ¦ remove it                        ¦ a: ann, bob
            interrupted-entry      ¦ a: ann,⏎# bob,⏎ carl       ¦ move the comment below the alias ¦ a: ann,⏎ carl⏎# bob,
            interrupted-entry      ¦ a: ann,⏎ ⏎ carl            ¦ remove the line of blanks        ¦ a: ann,⏎ carl
            bare-line-break        ¦ a: ann⏎ bob                ¦ put a comma after it             ¦ a: ann,⏎ bob
            backslash-continuation ¦ a: ann \\⏎bob              ¦ with a comma, and indent         ¦ a: ann,⏎ bob
            backslash-continuation ¦ a: \\⏎ bob                 ¦ remove it, and indent            ¦ a:⏎ bob
            backslash-continuation ¦ a: "|/bin/x \\⏎ -q"        ¦ put the member on one line       ¦ a: "|/bin/x -q"
            multiline-member       ¦ a: Ann Lee⏎ <ann@x>        ¦ put it on one line               ¦ a: Ann Lee <ann@x>
            multiline-member       ¦ a: "|/bin/x⏎   -q"         ¦ put it on one line               ¦ a: "|/bin/x -q"
            unsafe-comment         ¦ a: b⏎# c \\⏎b: d           ¦ remove the final backslash       ¦ a: b⏎# c⏎b: d
            form-feed              ¦ a: ann,\fbob               ¦ use a plain space                ¦ a: ann, bob
            no-break-space         ¦ a: ann,\u00a0bob           ¦ use a plain space                ¦ a: ann, bob
            line-ending            ¦ a: ann\r⏎                  ¦ LF line ends                     ¦ a: ann⏎
            byte-order-mark        ¦ \ufeffa: ann               ¦ without it                       ¦ a: ann
            quoted-name            ¦ "a": ann                   ¦ a name that needs none           ¦ a: ann
            empty-member           ¦ a: ann,, bob               ¦ remove the comma                 ¦ a: ann, bob
            empty-member           ¦ a: ann⏎ , bob              ¦ to the end of the line above     ¦ a: ann,⏎ bob
            empty-member           ¦ a: ann, (left)             ¦ remove it                        ¦ a: ann,
            missing-comma          ¦ a: /var/my mail            ¦ quote the path                   ¦ a: "/var/my mail"
            indented-entry         ¦ a: b⏎⏎ b: c                ¦ remove the indent                ¦ a: b⏎⏎b: c
            stray-backslash        ¦ a: b, \\⏎b: c              ¦ remove the backslash             ¦ a: b,⏎b: c
            relative-include       ¦ a: :include:list           ¦ an absolute path                 ¦ a: :include:DIR/list
            nested-include         ¦ a: :include:DIR/list»:include:DIR/other ¦ move it to the alias ¦ a: :include:DIR/list, :include:DIR/other»
            included-command       ¦ a: :include:DIR/list»b, /x ¦ to the alias                     ¦ a: :include:DIR/list, /x»b
            forwarded-self         ¦ a: :include:DIR/list»b, a  ¦ move it to the alias             ¦ a: :include:DIR/list, a»b
            forwarded-self         ¦ a: a⏎owner-a: b            ¦ rename "owner-a"                 ¦ a: a⏎a-owner: b
            special-item           ¦ a: ann, :blackhole:        ¦ make /dev/null the only member   ¦ a: /dev/null
            special-item           ¦ a: ann, :unknown:          ¦ remove it                        ¦ a: ann
            special-item           ¦ a: b⏎b: :unknown:          ¦ and the alias too                ¦ a: b
            long-line              ¦ a: :include:DIR/list»#LONGLONGLONGLONG⏎b ¦ shorter lines ¦ a: :include:DIR/list»#LONG⏎#LONG⏎#LONG⏎#LONG⏎b
            long-entry             ¦ a: b,⏎ #LONGLONG⏎ c        ¦ split it into several aliases    ¦ a: b, a2⏎a2: c
            deep-chain             ¦ a:b⏎b:c⏎c:d⏎d:e⏎e:f⏎f:g⏎g:h⏎h:i⏎i:j⏎j:k⏎k:z ¦ final recipients directly ¦ a:z⏎b:c⏎c:d⏎d:e⏎e:f⏎f:g⏎g:h⏎h:i⏎i:j⏎j:k⏎k:z
            escaped-alias          ¦ a: \\b⏎b: c                ¦ rename that alias                ¦ a: \\b⏎b2: c
            loop                   ¦ a: b⏎b: a, c               ¦ let an alias name itself         ¦ a: a, b⏎b: c
            """)
    void theEditInAMessageKeepsTheMeaning(String kind, String input, String advice, String edited) {
        assertThat(follow(kind, input, advice, edited)).isEqualTo(check(input).meaning());
    }

    /** Here the edit must change our reading, from the mistake to what was meant. */
    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            missing-comma     ¦ a: ann bob           ¦ perhaps write: ann, bob     ¦ a: ann, bob        ¦ ann bob
            missing-comma     ¦ a: ann⏎ Bob <b@x>    ¦ perhaps a comma is missing  ¦ a: ann,⏎ Bob <b@x> ¦ ann b@x
            no-colon          ¦ a: ann⏎bob           ¦ end the line above with a   ¦ a: ann,⏎ bob       ¦ ann bob
            odd-name          ¦ a, b: ann            ¦ each name its own line      ¦ a: ann⏎b: ann      ¦ ann
            duplicate         ¦ a: ann⏎a: bob        ¦ merge them                  ¦ a: ann, bob        ¦ ann bob
            unclosed-quote    ¦ a: Bob <b@x          ¦ add it                      ¦ a: Bob <b@x>       ¦ b@x
            stray-syntax      ¦ a: ['ann', 'b@x']    ¦ remove them                 ¦ a: ann, b@x        ¦ ann b@x
            stray-syntax      ¦ a:: ann              ¦ remove the first colon      ¦ a: ann             ¦ ann
            unquoted-command  ¦ a: /x (archive)      ¦ remove the parentheses      ¦ a: /x              ¦ /x
            address-as-name   ¦ a@x: ann             ¦ use the part before the '@' ¦ a: ann             ¦ ann
            bad-address       ¦ a: b@@x              ¦ write one '@'               ¦ a: b@x             ¦ b@x
            localhost-address ¦ a: ann@localhost     ¦ leave out @localhost        ¦ a: ann             ¦ ann
            address-extension ¦ a: ann+x             ¦ without its extension       ¦ a: ann             ¦ ann
            case-variant      ¦ a: b@x, B@x          ¦ spell them alike            ¦ a: b@x, b@x        ¦ b@x
            """)
    void theEditInAMessageMendsTheMistake(String kind, String input, String advice, String edited, String meant) {
        assertThat(follow(kind, input, advice, edited))
                .extracting(Destination::value)
                .containsExactlyInAnyOrder(meant.split(" "));
    }

    private Set<Destination> follow(String kind, String input, String advice, String edited) {
        assertThat(check(input).diagnostics())
                .filteredOn(found -> found.kind().equals(kind))
                .isNotEmpty()
                .allMatch(found -> found.message().contains(advice));
        CheckResult after = check(edited);
        assertThat(after.diagnostics()).isEmpty();
        return after.meaning();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":fail: Gone",
                "\"ann lee\"",
                "\\ann\\@example.org",
                "zoë@example.org",
                "/var/a@b",
                "-x",
                "ACME\\jo"
            })
    void aMemberWithNoPortableSpellingIsOfferedNone(String member) {
        assertThat(check("a: " + member).diagnostics())
                .anyMatch(found -> found.message().endsWith("there is no portable spelling"))
                .noneMatch(found -> found.message().contains("write: "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: ann@faß.de",
                "a: ann@βόλος.example",
                "a: '|/bin/prog\t-x'",
                "a: include:list",
                "a: include:/missing",
                "a: /var/log/%Y(old)",
                "a: 'b'⏎b: a",
                "a: 'postmaster'",
                "a: 'Jo@x', jo@x",
                "a: \"ann\"\"bob\"",
                "a: :include:DIR/list»'a'"
            })
    void aSpellingThatWouldNotBeCleanOrWouldBeAnotherDomainIsNotShown(String input) {
        assertThat(check(input).diagnostics())
                .isNotEmpty()
                .noneMatch(found -> found.message().contains("write: "));
    }

    @Test
    void norIsOneThatWouldMakeItsAliasTooLong() {
        List<Boolean> shown = IntStream.range(960, 1010)
                .mapToObj(length ->
                        check("a: |/bin/x -q," + " ".repeat(length) + "b").diagnostics())
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0).message().contains("write: "))
                .toList();

        assertThat(shown).startsWith(true).endsWith(false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: "|/bin/a -x", "|/bin/a -X" ¦ spell them alike, which ends a delivery; if they are two, make them differ in more than case
            a: b+x⏎b: c                   ¦ without its extension, which changes who gets mail
            a: b⏎b: c⏎b@example.org: d    ¦ move its members to the alias "b", which changes who gets mail
            """)
    void adviceThatChangesWhoGetsMailSaysSo(String input, String advice) {
        assertThat(check(input).diagnostics()).singleElement().asString().contains(advice);
    }
}
