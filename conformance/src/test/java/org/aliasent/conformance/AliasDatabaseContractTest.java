package org.aliasent.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Our own sources keep the contract, and each wrong database breaks it. */
class AliasDatabaseContractTest {

    private static final List<AliasEnt> ENTRIES = List.of(
            new AliasEnt("support", List.of("ann", "bob@example.org"), true),
            new AliasEnt("Sales", List.of("carl"), true));

    private static final String TEXT = "support: ann, bob@example.org\nSales: carl\nSUPPORT: shadowed\n";

    @TempDir
    Path folder;

    abstract class OurSource implements AliasDatabaseContract {
        private Aliases aliases;

        abstract Aliases.Builder builder() throws Exception;

        @BeforeEach
        void open() throws Exception {
            Needs.quietLog();
            aliases = builder().build();
        }

        @AfterEach
        void close() {
            if (aliases != null) {
                aliases.close();
            }
        }

        Path write(String name, String text) throws IOException {
            return Files.writeString(folder.resolve(name), text);
        }

        @Override
        public AliasDatabase database() {
            return aliases;
        }

        @Override
        public List<AliasEnt> knownEntries() {
            return ENTRIES;
        }
    }

    @Nested
    class AFile extends OurSource {
        @Override
        Aliases.Builder builder() throws IOException {
            return Aliases.builder().file(write("aliases", TEXT));
        }
    }

    @Nested
    class TwoFilesInTheGlibcDialect extends OurSource {
        @Override
        Aliases.Builder builder() throws IOException {
            return Aliases.builder()
                    .dialect(Dialect.GLIBC)
                    .files(write("first", "Sales: carl\n"), write("second", TEXT));
        }
    }

    @Nested
    class Content extends OurSource {
        @Override
        Aliases.Builder builder() {
            return Aliases.builder().content("text", TEXT.getBytes(UTF_8));
        }
    }

    @Nested
    class ASwitchWithAUsersDatabase extends OurSource {
        @Override
        Aliases.Builder builder() throws IOException {
            return Aliases.builder()
                    .file(write("aliases", "Sales: carl\n"))
                    .services("files crm")
                    .service("crm", new Table(AliasDatabaseContractTest::find, Flux.fromIterable(ENTRIES)));
        }
    }

    @Nested
    class ANativeModule extends OurSource {
        @Override
        Aliases.Builder builder() throws Exception {
            Needs.compile(
                    "module.c", "libnss_folds.so.2", "-shared", "-fPIC", "-DSERVICE=folds", "-Dstrcmp=strcasecmp");
            return Aliases.builder().services("folds");
        }

        @Override
        public List<AliasEnt> knownEntries() {
            return List.of(new AliasEnt("remote", List.of("far", "far"), false));
        }
    }

    private static Mono<AliasEnt> find(String name) {
        return first(entry -> entry.name().equalsIgnoreCase(name));
    }

    private static Mono<AliasEnt> first(Predicate<AliasEnt> matches) {
        return Flux.fromIterable(ENTRIES).filter(matches).next();
    }

    private record Table(Function<String, Mono<AliasEnt>> lookup, Flux<AliasEnt> entries) implements AliasDatabase {
        @Override
        public Mono<AliasEnt> byName(String name) {
            return lookup.apply(name);
        }
    }

    private static List<String> failuresOf(Function<String, Mono<AliasEnt>> lookup, Flux<AliasEnt> entries)
            throws IllegalAccessException {
        return failuresOf(lookup, entries, ENTRIES);
    }

    private static List<String> failuresOf(
            Function<String, Mono<AliasEnt>> lookup, Flux<AliasEnt> entries, List<AliasEnt> known)
            throws IllegalAccessException {
        AliasDatabaseContract contract = new AliasDatabaseContract() {
            @Override
            public AliasDatabase database() {
                return new Table(lookup, entries);
            }

            @Override
            public List<AliasEnt> knownEntries() {
                return known;
            }

            @Override
            public Duration patience() {
                return Duration.ofSeconds(2);
            }
        };
        List<String> failures = new ArrayList<>();
        for (Method test : AliasDatabaseContract.class.getMethods()) {
            try {
                if (test.isAnnotationPresent(Test.class)) {
                    test.invoke(contract);
                }
            } catch (InvocationTargetException failed) {
                failures.add(test.getName());
            }
        }
        return failures;
    }

    private static List<String> failuresOf(Function<String, Mono<AliasEnt>> lookup) throws IllegalAccessException {
        return failuresOf(lookup, Flux.fromIterable(ENTRIES));
    }

    @Test
    void aRightDatabasePasses() throws Exception {
        assertThat(failuresOf(AliasDatabaseContractTest::find)).isEmpty();
    }

    @Test
    void oneThatComparesByCaseFails() throws Exception {
        assertThat(failuresOf(name -> first(entry -> entry.name().equals(name))))
                .contains("ignoresAsciiCase");
    }

    @Test
    void oneThatEchoesTheNameFails() throws Exception {
        assertThat(failuresOf(name -> find(name).map(entry -> new AliasEnt(name, entry.members(), true))))
                .containsExactly("givesTheStoredName");
    }

    @Test
    void oneWhoseMissIsAnErrorOrThatTakesWildcardsFails() throws Exception {
        assertThat(failuresOf(name -> find(name).single()))
                .containsExactlyInAnyOrder("aMissIsEmpty", "answersLookupsThatOverlap");
        assertThat(failuresOf(name -> find(name.equals("%") ? "support" : name)))
                .containsExactly("aMissIsEmpty");
    }

    @Test
    void oneThatDropsAnExtensionFails() throws Exception {
        assertThat(failuresOf(name -> find(name.replace("+x", "")))).containsExactly("aMissIsEmpty");
    }

    @Test
    void oneThatMatchesTooMuchFails() throws Exception {
        List<BiPredicate<String, String>> tooMuch = List.of(
                (stored, asked) -> asked.matches("[\\w.]+") && stored.matches("(?i)" + asked),
                (stored, asked) -> asked.toLowerCase(Locale.ROOT).endsWith(stored.toLowerCase(Locale.ROOT)),
                (stored, asked) -> stored.equalsIgnoreCase(asked.replaceFirst("-.*", "")),
                (stored, asked) -> stored.equalsIgnoreCase(
                        Normalizer.normalize(asked, Normalizer.Form.NFD).replaceAll("\\p{M}", "")));

        for (BiPredicate<String, String> matches : tooMuch) {
            assertThat(failuresOf(name -> first(entry -> matches.test(entry.name(), name))))
                    .containsExactly("aMissIsEmpty");
        }
    }

    @Test
    void oneThatKnowsOnlyLowerAndUpperCaseFails() throws Exception {
        assertThat(failuresOf(name -> name.matches("[A-Z]?[a-z]+|[A-Z]+") ? find(name) : Mono.empty()))
                .contains("ignoresAsciiCase");
    }

    @Test
    void oneWhoseLookupsShareTheirNameFailsWithASingleKnownEntry() throws Exception {
        AtomicReference<String> shared = new AtomicReference<>();
        Function<String, Mono<AliasEnt>> lookup = name -> Mono.fromRunnable(() -> shared.set(name))
                .then(Mono.delay(Duration.ofMillis(5)))
                .flatMap(due -> find(shared.get()));

        assertThat(failuresOf(lookup, Flux.fromIterable(ENTRIES), ENTRIES.subList(0, 1)))
                .contains("answersLookupsThatOverlap");
    }

    @Test
    void oneThatTakesOneLookupAtATimeFails() throws Exception {
        Semaphore connection = new Semaphore(1);

        assertThat(failuresOf(name -> Mono.defer(() -> connection.tryAcquire()
                        ? Mono.delay(Duration.ofMillis(20))
                                .doOnNext(due -> connection.release())
                                .then(find(name))
                        : Mono.error(new IllegalStateException("busy")))))
                .contains("answersLookupsThatOverlap");
    }

    @Test
    void oneWhoseListingLacksAnEntryFails() throws Exception {
        assertThat(failuresOf(AliasDatabaseContractTest::find, Flux.just(ENTRIES.get(0))))
                .contains("lookupsAgreeWithTheListing");
    }

    @Test
    void oneWhoseListingsShareAPositionFails() throws Exception {
        Iterator<AliasEnt> shared = ENTRIES.iterator();

        assertThat(failuresOf(AliasDatabaseContractTest::find, Flux.fromIterable(() -> shared)))
                .contains("eachListingStartsFromTheTop");
    }

    @Test
    void oneThatKeepsAConnectionAfterACancelFails() throws Exception {
        Semaphore pool = new Semaphore(10);
        Flux<AliasEnt> leaking = Flux.defer(
                () -> pool.tryAcquire() ? Flux.fromIterable(ENTRIES).doOnComplete(pool::release) : Flux.never());

        assertThat(failuresOf(AliasDatabaseContractTest::find, leaking)).contains("answersAfterManyCancels");
    }
}
