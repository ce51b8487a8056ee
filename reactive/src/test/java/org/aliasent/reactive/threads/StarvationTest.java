package org.aliasent.reactive.threads;

import static org.aliasent.reactive.HiddenSettings.onTheRealClock;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.bytesAllocated;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.aliasent.reactive.fixtures.Sandbox.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Context;
import io.vertx.core.ThreadingModel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Signal;

/** No question waits for another, and no work is done for nobody, or twice. */
class StarvationTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases chains(int count) {
        Aliases aliases = box.aliases(lines(count, number -> "n" + number + ": user" + number + ", n" + (number | 7)));
        aliases.byName("n0").block();
        return aliases;
    }

    private static long workOf(Runnable start) {
        long before = bytesAllocated();
        start.run();
        await().pollInSameThread()
                .until(() -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith("aliasent-")
                                && thread.getState() == Thread.State.RUNNABLE));
        return bytesAllocated() - before;
    }

    @Test
    void cancelledWalksAreNeverBegun() {
        Aliases aliases = chains(50_000);
        long one = workOf(() -> all(aliases.reaching("user7")));

        assertThat(workOf(() -> IntStream.range(0, 100)
                        .forEach(call -> aliases.reaching("user7").subscribe().dispose())))
                .isLessThan(3 * one);
    }

    static Stream<Function<Aliases, Flux<?>>> walks() {
        return Stream.of(aliases -> aliases.reaching("user7"), Aliases::diagnostics);
    }

    @ParameterizedTest
    @MethodSource("walks")
    @Tag("thorough")
    void aCancelledWalkStopsHalfway(Function<Aliases, Flux<?>> walk) {
        Aliases aliases = chains(200_000);
        long whole = workOf(() -> all(walk.apply(aliases)));

        assertThat(workAfterACancel(walk.apply(aliases), whole / 2)).isLessThan(whole * 4 / 10);
    }

    /** Counted from the cancel itself, which a busy machine may delay. */
    private long workAfterACancel(Flux<?> call, long workBefore) {
        AtomicLong atCancel = new AtomicLong();
        long done = workOf(() -> {
            long before = bytesAllocated();
            Disposable work = call.subscribe();
            while (bytesAllocated() - before < workBefore) {
                LockSupport.parkNanos(200_000);
            }
            work.dispose();
            atCancel.set(bytesAllocated() - before);
        });
        return done - atCancel.get();
    }

    static Stream<Function<Aliases, Flux<?>>> checks() {
        return Stream.of(Aliases::repairs, Aliases::diagnostics);
    }

    @ParameterizedTest
    @MethodSource("checks")
    void aCancelledCheckStopsWithinOneAlias(Function<Aliases, Flux<?>> check) {
        Aliases aliases =
                box.aliases("a:" + lines(Share.of(3000, 20_000), number -> " Zoë" + number + " <z@example.org>,"));
        long whole = workOf(() -> all(check.apply(aliases)));

        for (int percent : List.of(10, 40)) {
            assertThat(workAfterACancel(check.apply(aliases), whole * percent / 100))
                    .as("after a cancel at %d%%", percent)
                    .isLessThan(whole / 10);
        }
    }

    @Test
    void aStaleLookupExpansionOrHealthCheckOvertakesLiveQuestions() {
        Aliases aliases = chains(50_000);
        AtomicInteger answered = new AtomicInteger();
        Disposable questions = Flux.range(0, 200)
                .flatMap(call -> aliases.reaching("user7").doOnComplete(answered::incrementAndGet))
                .subscribe();

        for (Publisher<?> urgent : List.of(aliases.byName("n1"), aliases.expand("n1"), aliases.status())) {
            box.passStalenessDeadline();
            assertThat(Flux.from(urgent).blockFirst()).isNotNull();
        }

        assertThat(answered).hasValueLessThan(100);
        questions.dispose();
    }

    @Test
    @Tag("thorough")
    void neitherALookupNorAnEventLoopsListingQueuesBehindSubscribersThatBlock() {
        box.write(numbered(30_000));
        Aliases aliases = box.build(builder -> onTheRealClock(builder.maxStaleness(Duration.ZERO)));
        Context loop = box.deploy(ThreadingModel.EVENT_LOOP);
        CompletableFuture<Void> morning = new CompletableFuture<>();
        AtomicInteger asleep = new AtomicInteger();
        try {
            for (int subscriber = 0; subscriber < 2000; subscriber++) {
                aliases.byName("alias-1").subscribe(entry -> {
                    asleep.incrementAndGet();
                    morning.join();
                });
            }

            assertThat(aliases.byName("alias-2").block(Sandbox.PATIENCE)).isNotNull();
            assertThat(on(loop, aliases::entries)).hasSize(30_001);
            await().until(() -> asleep.get() == 2000);
        } finally {
            morning.complete(null);
        }
    }

    @Test
    void healthChecksShareOneSearchForLoops() {
        Aliases first = chains(100_000);
        Aliases second = box.build(same -> same);
        second.byName("n0").block();

        long one = workOf(() -> first.status().block());

        assertThat(workOf(() -> all(Flux.range(0, 20).flatMap(call -> second.status()))))
                .isLessThan(2 * one);
    }

    @Test
    void coldLookupsFromOneContextAreAnsweredInOrder() {
        Aliases aliases = box.aliases(numbered(300_000));

        List<Signal<?>> answers = on(
                box.deploy(ThreadingModel.EVENT_LOOP),
                () -> Flux.range(0, 6)
                        .flatMap(number -> aliases.byName("alias-" + number).map(entry -> number))
                        .collectList());

        assertThat(answers.get(0).get()).isEqualTo(List.of(0, 1, 2, 3, 4, 5));
    }

    @Test
    @SuppressWarnings("ThreadPriorityCheck")
    void aCallbackSeesNothingOfAnotherCaller() throws Exception {
        Aliases aliases = box.aliases("a: b\n");
        InheritableThreadLocal<String> tenant = new InheritableThreadLocal<>();
        ClassLoader theirs = new ClassLoader() {};
        CompletableFuture<Void> allInside = new CompletableFuture<>();
        Queue<List<Object>> seen = new ConcurrentLinkedQueue<>();
        Flux<?> callbacks = Flux.range(0, 100)
                .flatMap(call -> aliases.entries().doOnNext(entry -> {
                    seen.add(Arrays.asList(
                            tenant.get(),
                            Thread.currentThread().getContextClassLoader(),
                            Thread.currentThread().getPriority()));
                    Thread.currentThread().setContextClassLoader(theirs);
                    if (seen.size() >= 100) {
                        allInside.complete(null);
                    }
                    allInside.join();
                }));
        Thread caller = new Thread(() -> {
            tenant.set("acme");
            callbacks.repeat(1).blockLast();
        });
        caller.setContextClassLoader(theirs);
        caller.setPriority(Thread.MIN_PRIORITY);

        caller.start();
        caller.join();

        assertThat(seen)
                .hasSize(200)
                .containsOnly(Arrays.asList(null, Aliases.class.getClassLoader(), Thread.NORM_PRIORITY));
    }
}
