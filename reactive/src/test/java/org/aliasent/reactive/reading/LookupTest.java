package org.aliasent.reactive.reading;

import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class LookupTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void ignoresAsciiCaseOnlyEvenUnderATurkishLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            Aliases aliases = box.aliases("INFO: :INCLUDE:/dev/null, 1\nliste: 2\né: 3\nk: 4\n[: 5\n?: 6\n");

            assertThat(aliases.byName("info").block()).isEqualTo(entry("INFO", "1"));
            assertThat(aliases.byName("LISTE").block()).isEqualTo(entry("liste", "2"));
            for (String absent : List.of("ınfo", "LİSTE", "É", "\u212a", "{", "\ud800", "", "k\0", "k ")) {
                assertThat(aliases.byName(absent).block()).as(absent).isNull();
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "Zoë", "Eight-ch", "Post-Master+List", "日本-X"})
    void aNameIsFoundInAnyAsciiCaseAndGivenAsTheFileHasIt(String name) {
        for (String written : List.of(name, name.repeat(130))) {
            Aliases aliases = box.aliases(written + ": ann\n");

            for (String asked : List.of(written, AsciiCase.fold(written), written.replace('a', 'A'))) {
                assertThat(aliases.byName(asked).block()).isEqualTo(entry(written, "ann"));
            }
        }
    }

    @Test
    void straySyntaxInOneWordIsLoggedToo() {
        Aliases aliases = box.aliases("a: {{owner}}\nb: [ann]\nc: d\n");

        assertThat(Sandbox.logOf(() -> aliases.byName("a").block()))
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains("stray-syntax"));
    }

    @Test
    void findsEveryNameOfALargeFile() {
        Aliases aliases = box.aliases(numbered(200_000));

        for (int number = 0; number < 200_000; number++) {
            assertThat(aliases.byName("ALIAS-" + number).block())
                    .isEqualTo(entry("alias-" + number, "user" + number + "@example.org"));
        }
        assertThat(aliases.byName("alias-200000").block()).isNull();
    }

    @Test
    void lookupsThatArriveTogetherShareOneLoad() throws IOException {
        Aliases aliases = box.aliases(numbered(200_000));
        box.build(builder -> builder).byName("load the classes").block();
        long before = Sandbox.bytesRead();

        long found = Flux.range(0, 20_000)
                .flatMap(number -> aliases.byName("alias-" + number), 20_000)
                .count()
                .block();

        assertThat(found).isEqualTo(20_000);
        assertThat(Sandbox.bytesRead() - before).isLessThan(Files.size(box.file) * 3 / 2);
    }

    @Test
    void cancellingOneLookupLeavesTheLoadToTheOthers() {
        Aliases aliases = box.aliases(numbered(200_000));
        Disposable first = aliases.byName("alias-1").subscribe();

        StepVerifier.create(aliases.byName("alias-2"))
                .then(first::dispose)
                .expectNextCount(1)
                .verifyComplete();
    }

    @Test
    void aFreshIndexAnswersOnTheCallingThreadWithoutTheFile() throws IOException {
        box.write("a: b\n");
        for (Aliases aliases : List.of(
                box.build(builder -> builder),
                box.build(builder -> builder.nsswitchConf(box.write("nsswitch.conf", "aliases: absent files\n"))))) {
            aliases.byName("a").block();
            Files.move(box.file, box.folder.resolve("away"));
            List<Thread> answeredOn = new ArrayList<>();

            aliases.byName("a").subscribe(entry -> answeredOn.add(Thread.currentThread()));

            assertThat(answeredOn).containsExactly(Thread.currentThread());
            Files.move(box.folder.resolve("away"), box.file);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'a: 1|| c: 2', ",
        "'a: 1|x| c: 2', ",
        "'a:|| c: 2', ",
        "'a: 1|| c: 2|c: 3', 3",
        "'#| c: 2', 2",
        "'a: 1|C:|| c: 2', 2",
        "':x| c: 2', 2"
    })
    void glibcMissesAnIndentedEntryOnceAnotherNameCameBefore(String lines, String member) {
        box.write(lines.replace('|', '\n'));

        assertThat(box.build(builder -> builder.dialect(Dialect.GLIBC))
                        .byName("c")
                        .block())
                .isEqualTo(member == null ? null : entry("c", member));
    }

    @Test
    void warningsAreLoggedBoundedShortenedAndEscaped() {
        Aliases aliases = box.aliases(lines(100, number -> "\u001b[2J{0}" + "x".repeat(500) + number) + "a: b\n");

        List<String> log = Sandbox.logOf(() -> aliases.byName("a").block());

        assertThat(log)
                .hasSize(21)
                .allSatisfy(line -> assertThat(line).doesNotContain("\u001b").hasSizeLessThan(300));
        assertThat(log.get(0)).startsWith(box.file + ":1: warning:").contains("\\u001b[2J{0}");
        assertThat(log.get(20)).contains("180 more");
    }
}
