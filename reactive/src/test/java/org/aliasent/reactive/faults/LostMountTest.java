package org.aliasent.reactive.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.HiddenSettings.onTheRealClock;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.logOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** A mount that is lost or slow, or whose clock is not ours. */
@ExtendWith(FaultyDisk.class)
class LostMountTest {

    private static final Duration TIMEOUT = Duration.ofMillis(300);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases aliases(UnaryOperator<Aliases.Builder> settings) {
        return box.build(builder -> settings.apply(
                onTheRealClock(builder).maxStaleness(Duration.ZERO).serviceTimeout(TIMEOUT)));
    }

    /** All are asked at once, so that they wait together. */
    private static void assertTimeOut(List<Publisher<?>> questions, String file) {
        questions.stream()
                .map(question -> StepVerifier.create(question)
                        .expectErrorSatisfies(error -> assertThat(error)
                                .isInstanceOf(AliasTryAgainException.class)
                                .hasMessageContainingAll(file, "serviceTimeout"))
                        .verifyLater())
                .toList()
                .forEach(StepVerifier::verify);
    }

    private static List<Publisher<?>> questions(Aliases aliases) {
        return List.of(
                aliases.byName("a"),
                aliases.expand("a"),
                aliases.reaching("b"),
                aliases.status(),
                aliases.entries(),
                aliases.diagnostics(),
                aliases.changes());
    }

    private static void awaitRecovery(Aliases aliases) {
        await().ignoreExceptions().untilAsserted(() -> {
            assertThat(aliases.byName("a").block()).isEqualTo(entry("a", "b"));
            assertThat(aliases.entries().blockFirst()).isEqualTo(entry("a", "b"));
        });
    }

    @Test
    void aHungStatOfAnyFileIsTryAgainUntilTheMountIsBack() {
        box.write("a: :include:" + box.write("lists/list", "b\n") + "\n");
        Path conf = box.write("conf/nsswitch.conf", "aliases: files\n");
        Aliases aliases = aliases(builder -> builder.nsswitchConf(conf));
        for (Map.Entry<String, String> lost : Map.of("", "/aliases", "lists/", "/list", "conf/", "nsswitch.conf")
                .entrySet()) {
            awaitRecovery(aliases);
            box.write(lost.getKey() + FaultyDisk.STAT_HANGS, "");

            // The last, changes(), does not follow the switch.
            assertTimeOut(questions(aliases).subList(0, lost.getKey().equals("conf/") ? 6 : 7), lost.getValue());

            box.remove(lost.getKey() + FaultyDisk.STAT_HANGS);
        }
        awaitRecovery(aliases);
    }

    @Test
    @Tag("thorough")
    void soIsAHungOpenOnOurThreadsOrThoseOfVertx() {
        for (String padding : List.of("", "#\n".repeat(200_000))) {
            box.write("a: b\n" + padding);
            Aliases aliases = aliases(same -> same);
            box.write(FaultyDisk.OPEN_HANGS, "");

            assertTimeOut(List.of(aliases.byName("a"), aliases.entries()), "/aliases");

            box.remove(FaultyDisk.OPEN_HANGS);
            awaitRecovery(aliases);
        }
    }

    @Test
    void aLongLoadThatMakesProgressIsNoHang() {
        box.write(lines(30, number -> "n" + number + ": :include:" + box.write("list" + number, "b\n")));
        box.write(FaultyDisk.OPEN_IS_SLOW, "");

        assertThat(aliases(same -> same).byName("n29").block()).isEqualTo(entry("n29", "b"));
    }

    @Test
    @Tag("thorough")
    void callsThatAreCancelledDuringAHangKeepNothingAndCloseEndsTheOthers() {
        box.write("a: b\n");
        Aliases aliases = aliases(builder -> builder.serviceTimeout(Duration.ofHours(1)));
        awaitRecovery(aliases);
        box.write(FaultyDisk.STAT_HANGS, "");
        // Earlier tests may have filled the pools of the sandbox's Vert.x.
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        long heapBefore = Sandbox.heapInUse();

        for (int round = 0; round < 20_000; round++) {
            questions(aliases)
                    .forEach(question -> Flux.from(question).subscribe().dispose());
        }
        assertThat(Sandbox.heapInUse() - heapBefore).isLessThan(4_000_000);
        assertThat(Sandbox.startedSince(threadsBefore)).hasSizeLessThan(30);

        List<CompletableFuture<Void>> waiting = questions(aliases).stream()
                .map(question -> Flux.from(question).then().toFuture())
                .toList();
        aliases.close();
        await().until(() -> waiting.stream().allMatch(CompletableFuture::isDone));
        box.remove(FaultyDisk.STAT_HANGS);
    }

    @Test
    void aNewFileThatTakesThePlaceOfTheOldDuringTheOpenIsJudgedToo() throws Exception {
        box.write("a: b\n");
        Aliases aliases = aliases(builder -> builder.serviceTimeout(Sandbox.PATIENCE));
        assertThat(aliases.entries().count().block()).isOne();
        box.write(FaultyDisk.OPEN_HANGS, "");
        CompletableFuture<Long> count = aliases.entries().count().toFuture();
        Thread.sleep(200);

        // Another process, since this one's opens hang.
        new ProcessBuilder("env", "-u", "LD_PRELOAD", "sh", "-c", "mv aliases old; : >aliases")
                .directory(box.folder.toFile())
                .start()
                .waitFor();
        box.remove(FaultyDisk.OPEN_HANGS);
        await().during(Duration.ofMillis(200)).until(() -> !count.isDone());
        box.write("a: b\n");

        assertThat(count).succeedsWithin(Sandbox.PATIENCE).isEqualTo(1L);
    }

    @Test
    void aSaveInPlaceIsWaitedOutThoughTheFilesClockLags() throws Exception {
        box.write(FaultyDisk.CLOCK_LAGS, "");
        box.write("a: b\n");
        Aliases aliases = aliases(builder -> builder.serviceTimeout(Sandbox.PATIENCE));
        awaitRecovery(aliases);

        for (int save = 0; save < 5; save++) {
            box.write("");
            Path held = box.write(FaultyDisk.LATE_STAT_HANGS, "");
            CompletableFuture<AliasEnt> answer = aliases.byName("a").toFuture();
            // The disk holds the reader, so that the write falls within its 50 ms however slow this thread is.
            await().until(() -> answer.isDone() || Files.size(held) > 0);
            box.write("a: b\n");
            box.remove(FaultyDisk.LATE_STAT_HANGS);

            assertThat(answer.join()).isEqualTo(entry("a", "b"));
        }
    }

    @Test
    @Tag("thorough")
    void onePollServesAllSubscribersOfTheChangesEvenWhileTheFileIsUnreadable() throws Exception {
        box.write("a: b\n");
        Aliases aliases =
                aliases(builder -> builder.maxStaleness(Duration.ofMillis(200)).serviceTimeout(Sandbox.PATIENCE));
        AtomicInteger changes = new AtomicInteger();
        awaitRecovery(aliases);
        for (int subscriber = 0; subscriber < 200; subscriber++) {
            aliases.changes().subscribe(change -> changes.incrementAndGet());
            Thread.sleep(1);
        }

        for (String text : List.of("a: b\n", "\0".repeat(100))) {
            box.replace(text);
            Path stats = box.write(FaultyDisk.STATS, "");
            long start = System.nanoTime();
            List<String> log = logOf(() -> Mono.delay(Duration.ofMillis(500)).block());
            long polls = (System.nanoTime() - start) / 100_000_000 + 1;

            assertThat(Files.size(stats)).isBetween(1L, 5 * polls);
            assertThat(log).hasSizeLessThan(2);
        }
        box.replace("a: c\n");
        await().until(() -> changes.get() == 200);
    }

    @Test
    @Tag("thorough")
    void idleInstancesHoldNoThreadAndNoDescriptor() {
        box.write("a: b\n" + "#\n".repeat(200_000));
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        List<Aliases> instances = Stream.generate(() -> box.keep(Aliases.file(box.file)))
                .limit(200)
                .toList();
        long selectorsBefore = selectors();

        for (int round = 0; round < 2; round++) {
            instances.forEach(
                    aliases -> assertThat(aliases.entries().count().block()).isOne());
            assertThat(selectors() - selectorsBefore).isBetween(1L, 4L);

            await().pollInSameThread().untilAsserted(() -> {
                assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threadsBefore);
                assertThat(selectors()).isEqualTo(selectorsBefore);
            });
        }
    }

    private static long selectors() {
        return Sandbox.descriptors().stream()
                .filter(target -> target.toString().contains("eventpoll"))
                .count();
    }

    @Test
    void aLostMountDoesNotStopTheListingsOfAnotherDisk() {
        box.write("a: b\n");
        Path lost = box.write("lost/aliases", "a: b\n");
        box.write("lost/" + FaultyDisk.OPEN_HANGS, "");
        Flux.range(0, Runtime.getRuntime().availableProcessors() + 2)
                .flatMap(
                        each -> aliases(builder -> builder.file(lost)).entries().onErrorComplete())
                .blockLast();

        assertThat(aliases(same -> same).entries().blockFirst()).isEqualTo(entry("a", "b"));
        box.remove("lost/" + FaultyDisk.OPEN_HANGS);
    }

    @Test
    void smallContentDoesNotBringTheSwitchToTheCallersThread() {
        Path conf = box.write("nsswitch.conf", "aliases: files\n");
        box.write(FaultyDisk.STAT_HANGS, "");

        try (Aliases aliases = Aliases.builder()
                .content("-", "a: b".getBytes(UTF_8))
                .nsswitchConf(conf)
                .serviceTimeout(TIMEOUT)
                .build()) {
            assertTimeOut(List.of(aliases.diagnostics()), "nsswitch.conf");
        }
        box.remove(FaultyDisk.STAT_HANGS);
    }

    @Test
    void aPausedListingLeavesTheDiskAlone() throws Exception {
        box.write(lines(300_000, number -> "n" + number + ": b"));
        AliasCursor cursor =
                aliases(builder -> builder.serviceTimeout(Sandbox.PATIENCE)).cursor();
        cursor.next().block();
        Path stats = box.write(FaultyDisk.STATS, "");

        // It reads a few chunks ahead first. A disk that is watched is asked four times a second.
        AtomicLong seen = new AtomicLong();
        await().during(Duration.ofMillis(600)).until(() -> seen.getAndSet(Files.size(stats)) == seen.get());

        cursor.close().block();
    }
}
