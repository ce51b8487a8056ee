package org.aliasent.reactive.freshness;

import static org.aliasent.reactive.HiddenSettings.onTheRealClock;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class ChangesTest {

    private static final Duration SEVERAL_POLLS = Duration.ofMillis(150);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases watching(String text) {
        box.write(text);
        Aliases aliases = box.build(builder -> builder.maxStaleness(Duration.ofMillis(20)));
        aliases.byName("a").block();
        return aliases;
    }

    @Test
    void emitsWhatLookupsWouldAnswerDifferently() {
        Aliases aliases = watching("gone: 1\nsame: 2\nedited: 3\n");

        StepVerifier.create(aliases.changes())
                .then(() -> box.replace("# moved\nedited: 3, 4\nnew: 5\nsame:   2\nSAME: shadowed\n"))
                .expectNext(new AliasChange.Removed(entry("gone", "1")))
                .expectNext(new AliasChange.Modified(entry("edited", "3"), entry("edited", "3", "4")))
                .expectNext(new AliasChange.Added(entry("new", "5")))
                .expectNoEvent(SEVERAL_POLLS)
                .then(aliases::close)
                .verifyComplete();
    }

    @Test
    void aSlowSubscriberGetsTheNetDifference() {
        StepVerifier.create(watching("a: 1\n").changes(), 1)
                .then(() -> box.replace("a: 2\n"))
                .expectNextCount(1)
                .then(() -> box.replace("a: 3\npassing: x\n"))
                .thenAwait(SEVERAL_POLLS)
                .then(() -> box.replace("a: 4\n"))
                .thenAwait(SEVERAL_POLLS)
                .thenRequest(10)
                .expectNext(new AliasChange.Modified(entry("a", "2"), entry("a", "4")))
                .expectNoEvent(SEVERAL_POLLS)
                .thenCancel()
                .verify();
    }

    @Test
    void survivesAPassingErrorAndLogsItsStartAndEnd() {
        Aliases aliases = watching("a: 1\n");

        List<String> log = Sandbox.logOf(() -> StepVerifier.create(aliases.changes())
                .expectSubscription()
                .then(() -> box.replace("\0".repeat(100)))
                .expectNoEvent(SEVERAL_POLLS.multipliedBy(3))
                .then(() -> box.replace("a: 2\n"))
                .expectNext(new AliasChange.Modified(entry("a", "1"), entry("a", "2")))
                .thenCancel()
                .verify());

        assertThat(log)
                .satisfiesExactly(
                        start -> assertThat(start).contains("binary"),
                        end -> assertThat(end).endsWith("is over"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"crm files", "files crm", "crm"})
    void aCopyIsRefusedWhileLookupsAskAnotherService(String services) {
        box.write("a: 1\n");
        Path conf = box.write("nsswitch.conf", "aliases: files nisplus\n");
        Aliases aliases = box.build(builder -> builder.nsswitchConf(conf)
                .maxStaleness(Duration.ZERO)
                .service("crm", new OwnDatabase(name -> Mono.empty(), Flux.empty())));

        StepVerifier.create(aliases.entriesThenChanges())
                .expectNext(new AliasChange.Added(entry("a", "1")))
                .then(() -> box.replace("nsswitch.conf", "aliases: " + services + "\n"))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("watch the file alone"));
        StepVerifier.create(aliases.entriesThenChanges())
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("watch the file alone"));
    }

    @Test
    void aLargeDifferenceArrivesWhole() {
        StepVerifier.create(watching("a: 1\n").changes().take(100_001))
                .then(() -> box.replace(numbered(100_000)))
                .expectNextCount(100_001)
                .verifyComplete();
    }

    @Test
    void aSaveJustAfterSubscribingToAColdMirrorIsNotMissed() {
        box.write("a: 1\nA: shadowed\n");

        StepVerifier.create(box.build(builder -> builder.maxStaleness(Duration.ofMillis(20)))
                        .entriesThenChanges()
                        .filter(change -> change.name().equals("b")))
                .then(() -> box.replace("a: 1\nb: 2\n"))
                .expectNext(new AliasChange.Added(entry("b", "2")))
                .thenCancel()
                .verify();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    @Tag("thorough")
    void aMirrorFollowsTheFileThroughRandomSavesAtAnyPace(int seed) {
        Random random = new Random(seed);
        box.write(randomFile(random));
        Map<String, AliasEnt> mirror = new ConcurrentHashMap<>();
        CompletableFuture<Void> following = box.build(builder -> onTheRealClock(builder.maxStaleness(Duration.ZERO)))
                .entriesThenChanges()
                .concatMap(
                        change -> Mono.fromRunnable(() -> apply(change, mirror))
                                .delaySubscription(Duration.ofMillis(seed - 1)),
                        0)
                .then()
                .toFuture();

        for (int save = 1; save <= 40; save++) {
            String text = randomFile(random);
            box.replace(text);
            LockSupport.parkNanos(random.nextInt(15_000_000));
            if (save % 10 == 0) {
                Map<String, AliasEnt> expected = all(
                                box.keep(Aliases.text(text)).entries())
                        .stream()
                        .collect(Collectors.toMap(
                                entry -> entry.name().toLowerCase(Locale.ROOT),
                                entry -> entry,
                                (first, later) -> first));
                await().untilAsserted(() -> assertThat(mirror).isEqualTo(expected));
            }
        }
        assertThat(following).isNotDone();
    }

    private static String randomFile(Random random) {
        return lines(
                random.nextInt(20),
                line -> "nN".charAt(random.nextInt(2)) + "" + random.nextInt(15) + ": u" + random.nextInt(3));
    }

    /** Each change must fit what the mirror holds. */
    private static void apply(AliasChange change, Map<String, AliasEnt> mirror) {
        String key = change.name().toLowerCase(Locale.ROOT);
        if (change instanceof AliasChange.Added added) {
            assertThat(mirror.put(key, added.entry())).isNull();
        } else if (change instanceof AliasChange.Modified modified) {
            assertThat(mirror.put(key, modified.after())).isEqualTo(modified.before());
        } else {
            assertThat(mirror.remove(key)).isEqualTo(((AliasChange.Removed) change).entry());
        }
    }
}
