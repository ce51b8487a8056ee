package org.aliasent.reactive.listing;

import static org.aliasent.reactive.HiddenSettings.onTheRealClock;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.ThreadingModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasChange;
import org.aliasent.AliasCursor;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.SmallHeap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A stream holds about what its subscriber has asked for. It runs in the JVM of {@link FaultyDisk}, where nothing else does. */
@ExtendWith(FaultyDisk.class)
class BackpressureTest {

    private static final int ENTRIES = 80_000;
    private static final int STREAMS = 40;
    private static final long HALF_A_MEGABYTE = 500_000;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** Takes that many items, and then asks for no more. */
    private static final class Stalling<T> extends BaseSubscriber<T> {
        final AtomicInteger received = new AtomicInteger();
        volatile Throwable failure;
        private final int wanted;

        Stalling(int wanted) {
            this.wanted = wanted;
        }

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            request(wanted);
        }

        @Override
        protected void hookOnNext(T item) {
            received.incrementAndGet();
        }

        @Override
        protected void hookOnError(Throwable error) {
            failure = error;
        }
    }

    private static <T> Stalling<T> stallAfter(int count, Flux<T> stream) {
        Stalling<T> subscriber = stream.subscribeWith(new Stalling<>(count));
        await().atMost(Sandbox.PATIENCE).until(() -> subscriber.received.get() == count);
        return subscriber;
    }

    private static long heapOfEach(Supplier<Disposable> pause) {
        pause.get().dispose();
        long before = settledHeap();
        List<Disposable> paused = Stream.generate(pause).limit(STREAMS).toList();
        long held = settledHeap() - before;
        paused.forEach(Disposable::dispose);
        return held / STREAMS;
    }

    private static long settledHeap() {
        await().pollInSameThread()
                .during(Duration.ofMillis(100))
                .until(() -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith("aliasent-worker")
                                && thread.getState() == Thread.State.RUNNABLE));
        return Sandbox.heapInUse();
    }

    private List<Aliases> onEitherVertx() {
        return List.of(box.keep(Aliases.file(box.file)), box.build(same -> same));
    }

    private static void assertAPausedOneIsSmall(Aliases aliases) {
        assertThat(heapOfEach(() -> stallAfter(1, aliases.entries())))
                .as("a stream")
                .isLessThan(HALF_A_MEGABYTE);
        assertThat(heapOfEach(() -> {
                    AliasCursor cursor = aliases.cursor();
                    cursor.next().block();
                    return () -> cursor.close().block();
                }))
                .as("a cursor")
                .isLessThan(HALF_A_MEGABYTE);
    }

    @Test
    void aStreamOrCursorThatPausesAtOnceHoldsLittle() {
        box.write(numbered(ENTRIES));

        onEitherVertx().forEach(BackpressureTest::assertAPausedOneIsSmall);
    }

    @Test
    @Tag("thorough")
    void soDoesOneOfTinyEntriesOfIncludesOrOfContent() {
        String tiny = "a:b\n".repeat(500_000);
        String includes = lines(
                200, number -> "list" + number + ": :include:" + box.write("list" + number, "member\n".repeat(2000)));

        for (String text : List.of(tiny, includes, numbered(7000))) {
            box.replace(text);
            assertAPausedOneIsSmall(box.keep(Aliases.file(box.file)));
        }
        assertAPausedOneIsSmall(box.keep(Aliases.text(numbered(ENTRIES))));
    }

    @Test
    void thoseThatPauseAfterReadingFastShareOneBudget() {
        box.write(numbered(ENTRIES));
        Aliases aliases = box.keep(Aliases.file(box.file));

        assertThat(heapOfEach(() -> stallAfter(ENTRIES / 3, aliases.entries()))).isLessThan(HALF_A_MEGABYTE);
    }

    @Test
    @Tag("thorough")
    void threeHundredEagerListingsInASmallHeapAllEndAndAreRight() throws Exception {
        box.write(numbered(ENTRIES));

        assertThat(SmallHeap.run(EagerListings.class, "-XX:+UseG1GC", "256m", "300", box.file))
                .isEqualToIgnoringNewLines("{" + ENTRIES + "=300}");
    }

    /** Prints how many listings gave how many entries in the right order. */
    static final class EagerListings {
        public static void main(String[] args) {
            int count = Integer.parseInt(args[0]);
            Aliases aliases = Aliases.file(Path.of(args[1]));
            Mono<Integer> inOrder = aliases.entries()
                    .reduce(0, (soFar, entry) -> entry.name().equals("alias-" + soFar) ? soFar + 1 : -ENTRIES);
            System.out.println(Flux.range(0, count)
                    .flatMap(each -> inOrder, count)
                    .collect(Collectors.groupingBy(same -> same, Collectors.counting()))
                    .block());
        }
    }

    @Test
    void changesAreMadeAsTheyAreAskedFor() {
        box.write(numbered(ENTRIES));
        Aliases aliases = box.keep(Aliases.file(box.file));

        assertThat(heapOfEach(() -> stallAfter(1, aliases.entriesThenChanges())))
                .isLessThan(100_000);
    }

    @Test
    void pastTheBoundOnOldVersionsThoseWhoStalledFirstFailAndNobodyElse() {
        String text = numbered(ENTRIES);
        box.write(text);
        Aliases aliases = alwaysFresh();
        Stalling<AliasChange> healthy = new Stalling<>(Integer.MAX_VALUE);
        stallAfter(1, aliases.entriesThenChanges()).dispose();
        aliases.changes().subscribe(healthy);
        long before = settledHeap();

        List<Stalling<AliasChange>> stalled = new ArrayList<>();
        for (int version = 0; version < 30; version++) {
            box.replace(text + "version: v" + version + "\n");
            stalled.add(stallAfter(1, aliases.entriesThenChanges()));
        }

        assertThat(settledHeap() - before).isLessThan(45_000_000);
        assertThat(stalled.subList(0, 15))
                .allSatisfy(each -> assertThat(each.failure)
                        .isInstanceOf(AliasLimitException.class)
                        .hasMessageContaining("subscribe again"));
        assertThat(stalled.subList(26, 30)).allMatch(each -> each.failure == null);
        assertThat(healthy.failure).isNull();
        assertThat(healthy.received).hasPositiveValue();
        assertThat(aliases.byName("version").block()).isEqualTo(entry("version", "v29"));
        Stalling<AliasChange> kept = stalled.get(26);
        kept.request(Integer.MAX_VALUE);
        await().until(() -> kept.received.get() == ENTRIES + 2);
    }

    private Aliases alwaysFresh() {
        return box.build(builder -> onTheRealClock(builder).maxStaleness(Duration.ZERO));
    }

    /** Saves that many versions, and leaves a subscriber on each that blocks until the future completes. */
    private void assertBlockedOnesKeepLittle(int versions, BiConsumer<Aliases, CompletableFuture<Void>> block) {
        String text = numbered(ENTRIES);
        box.write(text);
        Aliases aliases = alwaysFresh();
        aliases.byName("version").block();
        long before = settledHeap();
        CompletableFuture<Void> release = new CompletableFuture<>();

        try {
            for (int version = 0; version < versions; version++) {
                box.replace(text + "version: v" + version + "\n");
                block.accept(aliases, release);
            }
            assertThat(settledHeap() - before).isLessThan(45_000_000);
        } finally {
            release.complete(null);
        }
    }

    @Test
    void thoseThatBlockKeepNoMoreOldVersionsThanThoseThatAskForNothing() {
        Semaphore blocked = new Semaphore(0);
        List<CompletableFuture<Void>> ends = new ArrayList<>();

        assertBlockedOnesKeepLittle(20, (aliases, release) -> {
            ends.add(aliases.entriesThenChanges()
                    .doOnNext(change -> {
                        blocked.release();
                        release.join();
                    })
                    .then()
                    .toFuture());
            blocked.acquireUninterruptibly();
        });

        assertThat(ends.get(0))
                .failsWithin(Sandbox.PATIENCE)
                .withThrowableThat()
                .withCauseInstanceOf(AliasLimitException.class);
    }

    @Test
    void norDoThoseWhoseContextIsBusy() {
        assertBlockedOnesKeepLittle(19, (aliases, release) -> {
            aliases.byName("version").block();
            CompletableFuture<Void> subscribed = new CompletableFuture<>();
            box.deploy(ThreadingModel.WORKER).runOnContext(start -> {
                aliases.entriesThenChanges().subscribe(change -> {}, failure -> {});
                subscribed.complete(null);
                release.join();
            });
            subscribed.join();
            settledHeap();
        });
    }

    @Test
    void oneThatIsSlowButGoesOnIsNeverFailed() {
        String text = numbered(ENTRIES);
        box.write(text);
        Aliases aliases = alwaysFresh();
        List<Stalling<AliasChange>> slow = new ArrayList<>();

        for (int version = 0; version < 15; version++) {
            box.replace(text + "version: v" + version + "\n");
            slow.add(stallAfter(1, aliases.entriesThenChanges()));
            for (Stalling<AliasChange> each : slow) {
                int received = each.received.get();
                each.request(1);
                await().pollInSameThread().until(() -> each.received.get() > received || each.failure != null);
            }
        }

        assertThat(slow).allMatch(each -> each.failure == null);
    }

    @Test
    void oneThatHasCaughtUpKeepsNoOldVersion() {
        String text = numbered(ENTRIES);
        box.write(text);
        Aliases aliases = alwaysFresh();
        Stalling<AliasChange> subscriber = stallAfter(ENTRIES, aliases.entriesThenChanges());
        subscriber.request(Integer.MAX_VALUE);
        long before = settledHeap();

        box.replace(text.replaceFirst("alias-1:", "alias-1: newcomer,"));

        await().until(() -> subscriber.received.get() == ENTRIES + 1);
        await().pollInSameThread().until(() -> Sandbox.heapInUse() - before < 1_000_000);
    }

    @Test
    void manyMayStallOnVersionsOfASmallFile() {
        box.write("a: b\n");
        Aliases aliases = alwaysFresh();
        List<Stalling<AliasChange>> stalled = new ArrayList<>();

        for (int version = 0; version < 50; version++) {
            box.replace("a: v" + version + "\n");
            stalled.add(stallAfter(1, aliases.entriesThenChanges()));
        }
        box.replace("a: last\n");
        stalled.forEach(each -> each.request(1));

        await().until(() -> stalled.stream().allMatch(each -> each.received.get() == 2));
    }
}
