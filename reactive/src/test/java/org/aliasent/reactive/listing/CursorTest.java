package org.aliasent.reactive.listing;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.context.ContextRegistry;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class CursorTest {

    private static final int MANY = Share.of(100_000, 1_000_000);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aFailureThatCrossesTheCloseIsNotLogged() {
        TestPublisher<AliasEnt> listing = TestPublisher.createNoncompliant(TestPublisher.Violation.DEFER_CANCELLATION);
        AliasCursor cursor = new OwnDatabase(name -> Mono.empty(), listing.flux()).cursor();

        StepVerifier.create(cursor.next())
                .then(() -> cursor.close().subscribe())
                .then(() -> listing.error(new IllegalStateException("too late")))
                .expectComplete()
                .verifyThenAssertThat()
                .hasNotDroppedErrors();

        listing.assertCancelled();
    }

    @Test
    void aCallThatIsCancelledWhileItsEventLoopIsHeldLosesNothing() {
        AliasCursor cursor = box.aliases(numbered(3)).cursor();
        AliasCursor overAService = box.build(builder -> builder.services("x")
                        .service(
                                "x",
                                new OwnDatabase(
                                        name -> Mono.empty(),
                                        Flux.just(entry("alias-0", "x")).delayElements(Duration.ofMillis(1)))))
                .cursor();

        Sandbox.on(
                box.deploy(ThreadingModel.EVENT_LOOP),
                () -> Mono.fromRunnable(() -> {
                    List<Disposable> calls = List.of(
                            cursor.next().subscribe(), overAService.next().subscribe());
                    for (long until = System.nanoTime() + 400_000_000; System.nanoTime() < until; ) {
                        Thread.onSpinWait();
                    }
                    calls.forEach(Disposable::dispose);
                }));

        assertThat(cursor.next().block().name()).isEqualTo("alias-0");
        assertThat(overAService.next().block()).isEqualTo(entry("alias-0", "x"));
    }

    @Test
    void callsThatAreCancelledAtRandomMomentsGetEveryEntryOnce() {
        Flux<AliasEnt> oneByOne =
                Flux.range(0, 10_000).map(number -> entry("n" + number, "x")).publishOn(Schedulers.parallel(), 1);
        AliasCursor cursor = box.build(builder ->
                        builder.services("x").service("x", new OwnDatabase(name -> Mono.empty(), oneByOne)))
                .cursor();
        Queue<AliasEnt> delivered = new ConcurrentLinkedQueue<>();
        AtomicBoolean ended = new AtomicBoolean();
        Random random = new Random(1);

        while (!ended.get()) {
            Disposable call = cursor.next()
                    .doOnNext(delivered::add)
                    .doOnSuccess(entry -> ended.compareAndSet(false, entry == null))
                    .subscribe();
            for (long until = System.nanoTime() + random.nextInt(100_000); System.nanoTime() < until; ) {
                Thread.onSpinWait();
            }
            call.dispose();
        }

        await().untilAsserted(() -> assertThat(delivered).hasSize(10_000).doesNotHaveDuplicates());
    }

    @Test
    void aSubscriberMayAskForTheNextEntryAndWait() {
        AliasCursor cursor = box.aliases(numbered(4)).cursor();
        Mono<String> pair = cursor.next()
                .map(first -> first.name()
                        + cursor.next().block(Duration.ofSeconds(10)).name());

        assertThat(all(pair.repeat(1))).containsExactly("alias-0alias-1", "alias-2alias-3");
    }

    @Test
    void manyWaitingCallsOnOneEventLoopAreAnsweredInOrder() {
        AliasCursor cursor = box.aliases(numbered(20_000)).cursor();

        List<Signal<?>> names = Sandbox.on(
                box.deploy(ThreadingModel.EVENT_LOOP),
                () -> Flux.<String>create(all -> IntStream.rangeClosed(0, 30_000)
                                .forEach(call -> cursor.next()
                                        .subscribe(
                                                entry -> all.next(entry.name()),
                                                all::error,
                                                call < 30_000 ? null : all::complete)))
                        .collectList());

        assertThat(names.get(0).get())
                .isEqualTo(lines(20_000, number -> "alias-" + number).lines().toList());
    }

    @Test
    void anUnreachableCursorReleasesItsFileButAReachableOneKeepsItsPlace() {
        Aliases aliases = box.aliases(numbered(300_000));
        AliasCursor keeper = aliases.cursor();
        Mono<AliasEnt> kept = keeper.next();
        kept.block();
        aliases.cursor().next().block();

        await().untilAsserted(() -> {
            System.gc();
            assertThat(box.openFiles()).isOne();
        });

        assertThat(kept.block().name()).isEqualTo("alias-1");
        keeper.close().block();
    }

    @Test
    void futuresThatAskForEachOtherReadAllOfALargeFile() {
        AliasCursor cursor = box.aliases(numbered(MANY)).cursor();
        CompletableFuture<Integer> count = new CompletableFuture<>();

        box.deploy(ThreadingModel.EVENT_LOOP).runOnContext(start -> count(cursor, 0, count));

        assertThat(count).succeedsWithin(Sandbox.PATIENCE).isEqualTo(MANY);
    }

    /** The last future never completes: Vert.x would finish a chain of a million in one recursion. */
    private Future<Void> count(AliasCursor cursor, int soFar, CompletableFuture<Integer> total) {
        return Future.fromCompletionStage(cursor.next().toFuture(), box.vertx().getOrCreateContext())
                .compose(entry -> entry == null && total.complete(soFar)
                        ? Promise.<Void>promise().future()
                        : count(cursor, soFar + 1, total));
    }

    @Test
    void soDoCallbacksOnAnyThread() {
        AliasCursor cursor = box.aliases(numbered(MANY)).cursor();
        AtomicInteger count = new AtomicInteger();

        readOn(cursor, count);

        await().atMost(Sandbox.PATIENCE).until(() -> count.get() == MANY);
    }

    private static void readOn(AliasCursor cursor, AtomicInteger count) {
        cursor.next().subscribe(entry -> {
            count.incrementAndGet();
            readOn(cursor, count);
        });
    }

    @Test
    void aRepeatedCallKeepsThreadLocalsUnderAutomaticContextPropagation() {
        ThreadLocal<String> tenant = new ThreadLocal<>();
        Aliases aliases = box.aliases(numbered(3));
        AliasCursor ofOurOwn = new OwnDatabase(aliases::byName, aliases.entries()).cursor();
        // A listing has the Reactor Context of the call that opened it, which is not that of the later calls.
        ofOurOwn.next().block();
        ContextRegistry.getInstance().registerThreadLocalAccessor("tenant", tenant);
        Hooks.enableAutomaticContextPropagation();
        try {
            for (AliasCursor cursor : List.of(aliases.cursor(), ofOurOwn)) {
                assertThat(Sandbox.all(cursor.next()
                                .repeat(3)
                                .map(entry -> String.valueOf(tenant.get()))
                                .contextWrite(all -> all.put("tenant", "acme"))))
                        .containsOnly("acme");
            }
        } finally {
            Hooks.disableAutomaticContextPropagation();
            ContextRegistry.getInstance().removeThreadLocalAccessor("tenant");
        }
    }

    @Test
    void anEventLoopTurnsWhileACursorIsRepeated() {
        AliasCursor cursor = box.aliases(numbered(200_000)).cursor();
        AtomicInteger inARow = new AtomicInteger();

        List<Signal<?>> most = Sandbox.on(
                box.deploy(ThreadingModel.EVENT_LOOP),
                () -> cursor.next()
                        .repeat(199_999)
                        .map(entry -> {
                            if (inARow.get() == 0) {
                                Vertx.currentContext().runOnContext(turned -> inARow.set(0));
                            }
                            return inARow.incrementAndGet();
                        })
                        .reduce(Math::max));

        assertThat((Integer) most.get(0).get()).isBetween(1, 1024);
        cursor.close().block();
    }

    @Test
    void closingTheAliasesEndsTheEntriesThatAreAtHand() {
        Aliases aliases = box.aliases(numbered(20_000));
        AliasCursor cursor = aliases.cursor();
        cursor.next().block();

        aliases.close();

        await().pollInSameThread()
                .untilAsserted(
                        () -> assertThatThrownBy(() -> cursor.next().block()).hasMessageContaining("closed"));
    }
}
