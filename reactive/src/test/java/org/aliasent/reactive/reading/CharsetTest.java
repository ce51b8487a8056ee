package org.aliasent.reactive.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.aliasent.AliasChange;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Text is UTF-8 or what the charset says, and no answer rests on bytes that could not be decoded. */
class CharsetTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases savedIn(String charset, String text) throws IOException {
        Files.write(box.file, text.getBytes(charset));
        return box.build(same -> same);
    }

    private static void assertNamesTheCharset(Publisher<?>... calls) {
        for (Publisher<?> call : calls) {
            StepVerifier.create(Flux.from(call).then())
                    .verifyErrorSatisfies(error -> assertThat(error)
                            .isInstanceOf(AliasUnavailableException.class)
                            .hasMessageContaining("charset"));
        }
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-2, łukasz", "KOI8-R, иван", "windows-1252, rené", "Shift_JIS, 表", "Shift_JIS, aソb", "GBK, 张伟"
    })
    void aNameFailsOnlyTheCallsThatMayMeanIt(String charset, String name) throws IOException {
        Aliases aliases = savedIn(charset, "root: ann\n" + name + ": bob\nlast: carl\n");

        assertNamesTheCharset(
                aliases.byName(name), aliases.byName(name), aliases.expand(name), aliases.reaching("bob"));
        assertThat(aliases.byName("last").block()).isEqualTo(entry("last", "carl"));
        assertThat(aliases.byName("lukasz").block()).isNull();
        assertThat(aliases.byName("zoë").block()).isNull();
        assertThat(aliases.status().block().warnings()).isOne();
        assertThat(box.build(builder -> builder.charset(Charset.forName(charset)))
                        .byName(name)
                        .block())
                .isEqualTo(entry(name, "bob"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/var/mail/żółć",
                "ann, Żaneta <żaneta@example.org>",
                "\"|/bin/post --to żółć\"",
                "ann,\n\tżaneta # a comment",
                ":include:list",
                "\u00a0ann",
                "ann,\n\u00a0bob",
                "\n\u00a0bob"
            })
    void aRecipientFailsItsAliasAndThoseThatLeadThere(String members) throws IOException {
        Files.write(box.folder.resolve("list"), "ann\nżaneta\n".getBytes("ISO-8859-2"));
        Aliases aliases = savedIn("ISO-8859-2", "all: team\nteam:" + members + "\nroot: ann\n");

        assertNamesTheCharset(
                aliases.byName("team"), aliases.expand("all"), aliases.explain("all"), aliases.entriesThenChanges());
        assertThat(aliases.byName("all").block()).isEqualTo(entry("all", "team"));
        assertThat(all(aliases.expand("root"))).map(Destination::value).containsExactly("ann");
        assertThat(all(aliases.diagnostics()))
                .filteredOn(found -> found.kind().equals("undecodable"))
                .map(Diagnostic::severity)
                .containsExactly(Diagnostic.Severity.WARNING);
    }

    @Test
    void itMayShadowALaterFileButNotAnEarlierOne() throws IOException {
        savedIn("ISO-8859-2", "łukasz: first\n");
        Path other = box.write("other", "łukasz: other\n");

        assertNamesTheCharset(
                box.build(builder -> builder.files(box.file, other)).byName("łukasz"));
        assertThat(box.build(builder -> builder.files(other, box.file))
                        .byName("łukasz")
                        .block())
                .isEqualTo(entry("łukasz", "other"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aSwitchWithAMarkIsNotTakenForOneWithNoLine(String charset) throws IOException {
        box.write("a: b\n");
        Path conf = Files.write(box.folder.resolve("nsswitch.conf"), "\ufeffaliases: ldap\n".getBytes(charset));

        StepVerifier.create(box.build(builder -> builder.nsswitchConf(conf)).byName("a"))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("byte-order mark"));
    }

    @Test
    void aListingGivesTheOtherEntriesAndThenFails() throws IOException {
        Aliases aliases = savedIn("ISO-8859-2", "a: 1\nłukasz: 2\nb: żółć\n" + Sandbox.numbered(20_000));

        StepVerifier.create(aliases.entries())
                .expectNext(entry("a", "1"))
                .expectNextCount(20_000)
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContainingAll("aliases:2: ", "charset"));
    }

    @Test
    void aNoBreakSpaceBesideANameDoesNotMakeItUnknown() throws IOException {
        assertNamesTheCharset(savedIn("ISO-8859-1", "root\u00a0: ann\n").byName("root"));
    }

    @Test
    void noRuleOfTheSwitchLetsAnotherServiceAnswerForIt() throws IOException {
        savedIn("ISO-8859-1", "rené: ann\n");
        Aliases aliases = box.build(builder -> builder.services("files [UNAVAIL=continue] crm")
                .service("crm", new OwnDatabase(name -> Mono.just(entry(name, "eve")), Flux.empty())));

        assertNamesTheCharset(aliases.byName("rené"), aliases.entries());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# café\na: zoë@example.org",
                "a: zoë@example.org # café",
                "a: René <zoë@example.org>",
                "a: \"Lée, René\" <zoë@example.org>",
                "a: zoë@example.org (René)",
                "a: zoë@example.org\na: rené"
            })
    void aCommentADisplayNameOrAShadowedAliasChangesNoAnswer(String text) throws IOException {
        // The ë is UTF-8, and each é is not.
        Aliases aliases = savedIn("ISO-8859-1", text.replace("ë", "\u00c3\u00ab"));

        assertThat(all(aliases.expand("a"))).containsExactly(new Destination.Address("zoë@example.org"));
        assertThat(all(aliases.reaching("zoë@example.org"))).hasSize(1);
        assertThat(aliases.byName("é").block()).isNull();
    }

    @Test
    void aDisplayNameIsListedWithANoteAndNoWarning() throws IOException {
        Aliases aliases = savedIn("ISO-8859-1", "a: René <r@example.org>\nb: :fail: gelöscht\n");

        assertThat(all(aliases.entries()))
                .containsExactly(entry("a", "Ren\ufffd <r@example.org>"), entry("b", ":fail: gel\ufffdscht"));
        assertThat(all(aliases.diagnostics()))
                .allMatch(found -> found.severity() == Diagnostic.Severity.NOTE)
                .filteredOn(found -> found.kind().equals("encoding"))
                .map(Diagnostic::line)
                .containsExactly(1, 2);
    }

    @Test
    void twoNamesThatOnlyLookAlikeAreNoDuplicate() throws IOException {
        Aliases aliases = savedIn("ISO-8859-1", "rené: a\nrenè: b\n");

        assertThat(all(aliases.diagnostics())).map(Diagnostic::kind).doesNotContain("duplicate");
        assertThat(aliases.status().block().warnings()).isEqualTo(2);
    }

    @Test
    void changesGoOnUntilOneCannotBeTold() throws IOException {
        savedIn("ISO-8859-1", "rené: a\n");
        Aliases aliases = box.build(builder -> builder.maxStaleness(Duration.ofMillis(20)));
        aliases.status().block();

        StepVerifier.create(aliases.changes())
                .then(() -> box.replace("ren\ufffd: a\nb: c\n"))
                .expectNext(new AliasChange.Added(entry("b", "c")))
                .then(() -> box.replace("ren\ufffd: a\nb: zo\ufffd\n"))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContainingAll("aliases:2: ", "charset"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32"})
    void aWideCharsetIsNotGuessed(String charset) throws IOException {
        Aliases aliases = savedIn(charset, "root: ann\n");

        assertNamesTheCharset(aliases.byName("root"), aliases.entries(), aliases.diagnostics());
    }

    @Test
    void aListInAsciiIsNotReadAsUtf16() throws IOException {
        savedIn("UTF-16", "a: :include:list\n");
        box.write("list", "ann\n");

        assertNamesTheCharset(box.build(builder -> builder.charset(UTF_16)).expand("a"));
    }

    @Test
    void theMarkOfUtf8OutweighsTheCharset() throws IOException {
        savedIn("UTF-8", "\ufeffrené: a\n");

        assertThat(all(box.build(builder -> builder.charset(ISO_8859_1)).entries()))
                .containsExactly(entry("rené", "a"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a : b , c # é\u00e2\u0082 x      | # é\u00e2\u0082 x (about "b" and "c")⏎a: b, c⏎
            a : b (é)                        |
            a: rené # boss                   |
            """)
    void aRepairKeepsEveryByteOrIsLeftOut(String line, String mended) throws IOException {
        List<Repair> repairs = all(savedIn("ISO-8859-1", line + "\n").repairs());

        assertThat(repairs)
                .map(repair -> repair.after().replace('\n', '⏎'))
                .isEqualTo(mended == null ? List.of() : List.of(mended));
    }
}
