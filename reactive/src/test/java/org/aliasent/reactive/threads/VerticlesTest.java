package org.aliasent.reactive.threads;

import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.Context;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.internal.VertxInternal;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** An application's verticles deploy, spread, drain and stop as they would without the library. */
class VerticlesTest {

    private static final int LARGE = 20_000;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** Keeps 16 listings in flight until it is stopped. */
    private static final class Lister extends AbstractVerticle {
        private final Aliases aliases;
        final Semaphore listed = new Semaphore(0);
        volatile boolean stopped;

        Lister(Aliases aliases) {
            this.aliases = aliases;
        }

        @Override
        public void start() {
            for (int listing = 0; listing < 16; listing++) {
                aliases.entries()
                        .doOnComplete(listed::release)
                        .repeat(() -> !stopped)
                        .onErrorComplete(AliasUnavailableException.class)
                        .subscribe();
            }
        }

        @Override
        public void stop() {
            stopped = true;
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 300, false", "3, 100, true", "20000, 30, false", "20000, 30, true"})
    void aVerticleWithListingsInFlightIsAlwaysStopped(int entries, int rounds, boolean byClosingVertx)
            throws InterruptedException {
        box.write(numbered(entries));
        Random random = new Random(1);
        // With several event loops, as an application has.
        Vertx shared = Vertx.vertx();
        for (int round = 0; round < rounds / Share.of(8, 1); round++) {
            Vertx vertx = byClosingVertx ? Vertx.vertx() : shared;
            try (Aliases aliases = Aliases.file(vertx, box.file)) {
                Lister lister = new Lister(aliases);
                String id = vertx.deployVerticle(lister).await();
                assertThat(lister.listed.tryAcquire(random.nextInt(entries == LARGE ? 3 : 24), 30, TimeUnit.SECONDS))
                        .isTrue();

                (byClosingVertx ? vertx.close() : vertx.undeploy(id)).await();

                assertThat(lister.stopped).as("stop() ran in round %d", round).isTrue();
                box.awaitNothingOpen();
            }
        }
        shared.close().await();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void stopCanDrainAListingThatWasUnderWayAndBeginAnother(boolean byClosingVertx) {
        Aliases aliases = box.aliases(numbered(300_000));
        AtomicLong listed = new AtomicLong();
        AliasCursor cursor = aliases.cursor();
        String id = box.vertx()
                .deployVerticle(new AbstractVerticle() {
                    @Override
                    public void start(Promise<Void> started) {
                        cursor.next().subscribe(first -> started.complete(), started::fail);
                    }

                    @Override
                    public void stop(Promise<Void> stopped) {
                        Flux.concat(cursor.next().repeat(300_000), aliases.entries(), aliases.byName("alias-1"))
                                .count()
                                .doOnNext(listed::set)
                                .subscribe(count -> stopped.complete(), stopped::fail);
                    }
                })
                .await();

        (byClosingVertx ? box.vertx().close() : box.vertx().undeploy(id)).await();

        assertThat(listed).hasValue(600_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, LARGE})
    void verticlesThatListWhileTheyStartSpreadOverTheEventLoops(int entries) {
        box.write(numbered(entries));
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2));
        Aliases aliases = box.build(builder -> builder.vertx(vertx));
        List<Thread> loops = new CopyOnWriteArrayList<>();
        try {
            for (int verticle = 0; verticle < 4; verticle++) {
                vertx.deployVerticle(context -> {
                            loops.add(Thread.currentThread());
                            return Future.fromCompletionStage(
                                    aliases.entries().then(aliases.byName("a")).toFuture(), context);
                        })
                        .await();
            }

            assertThat(loops.get(0)).isNotSameAs(loops.get(1));
            assertThat(loops.subList(2, 4)).isEqualTo(loops.subList(0, 2));
            assertThat(vertx.deploymentIDs()).hasSize(4);
        } finally {
            vertx.close().await();
        }
    }

    @Test
    void aListingFromAWorkerVerticleTakesNoTurnOfTheEventLoops() {
        box.write(numbered(LARGE));
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2));
        Aliases aliases = box.build(builder -> builder.vertx(vertx));
        EventLoopGroup loops = ((VertxInternal) vertx).nettyEventLoopGroup();
        CompletableFuture<Context> worker = new CompletableFuture<>();
        try {
            vertx.deployVerticle(
                            context -> Future.succeededFuture(worker.complete(context)),
                            new DeploymentOptions().setThreadingModel(ThreadingModel.WORKER))
                    .await();
            EventLoop before = loops.next();

            assertThat(Sandbox.on(worker.join(), () -> aliases.entries().count()))
                    .contains(Signal.next((long) LARGE));

            assertThat(loops.next()).isNotSameAs(before);
        } finally {
            vertx.close().await();
        }
    }

    @ParameterizedTest
    @CsvSource({"EVENT_LOOP, false", "WORKER, false", "EVENT_LOOP, true", "WORKER, true"})
    void undeployingEndsTheVerticlesListingChangesAndLookups(ThreadingModel model, boolean borrowed) {
        box.write(numbered(300_000));
        AtomicInteger callsUnderWay = new AtomicInteger();
        Mono<AliasEnt> never = Mono.<AliasEnt>never()
                .doOnSubscribe(call -> callsUnderWay.incrementAndGet())
                .doOnCancel(callsUnderWay::decrementAndGet);
        Aliases.Builder builder = Aliases.builder()
                .file(box.file)
                .services("files x")
                .service("x", new OwnDatabase(name -> never, Flux.empty()));
        Aliases aliases = box.keep((borrowed ? builder.vertx(box.vertx()) : builder).build());
        List<Throwable> failures = new CopyOnWriteArrayList<>();
        String id = box.vertx()
                .deployVerticle(
                        context -> {
                            aliases.entries()
                                    .subscribe(entry -> {}, failures::add, () -> {}, listing -> listing.request(1));
                            aliases.changes().subscribe(change -> {}, failures::add);
                            aliases.byName("absent").subscribe(entry -> {}, failures::add);
                            return Future.succeededFuture();
                        },
                        new DeploymentOptions().setThreadingModel(model))
                .await();
        await().until(() -> callsUnderWay.get() == 1 && box.openFiles() == 1);

        box.vertx().undeploy(id).await();

        box.awaitNothingOpen();
        await().untilAsserted(
                        () -> assertThat(failures).hasSize(3).hasOnlyElementsOfType(AliasUnavailableException.class));
        assertThat(callsUnderWay).hasValue(0);
    }

    @Test
    void aLoadThatStopWaitsForSurvivesTheClosingOfVertx() {
        Aliases aliases = box.aliases(numbered(500_000));
        CompletableFuture<AliasEnt> answer = new CompletableFuture<>();
        box.vertx()
                .deployVerticle(new AbstractVerticle() {
                    @Override
                    public void start() {
                        aliases.byName("alias-1").subscribe(answer::complete, answer::completeExceptionally);
                    }

                    @Override
                    public void stop(Promise<Void> stopped) {
                        Future.fromCompletionStage(answer, context)
                                .<Void>mapEmpty()
                                .onComplete(stopped);
                    }
                })
                .await();

        box.vertx().close().await();

        assertThat(answer).isCompletedWithValue(entry("alias-1", "user1@example.org"));
    }

    @Test
    void aCallbackThatOutlivesItsVerticleMayStillLookUpButNotWatch() {
        Aliases aliases = box.aliases("a: b\n");
        Context context = box.deploy(ThreadingModel.EVENT_LOOP);
        box.vertx().undeploy(context.deploymentID()).await();

        assertThat(Sandbox.on(context, () -> aliases.byName("a")))
                .containsExactly(Signal.next(entry("a", "b")), Signal.complete());
        assertThat(Sandbox.on(context, aliases::changes)).singleElement().matches(Signal::isOnError);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 300_000})
    void lookupsAnswerWhileEveryWorkerOfTheApplicationWaitsForOne(int entries) throws Exception {
        box.write(numbered(entries));
        Vertx vertx = Vertx.vertx(new VertxOptions().setWorkerPoolSize(1));
        Aliases aliases = box.build(builder -> builder.vertx(vertx));
        try {
            assertThat(vertx.executeBlocking(() -> List.of(
                                    aliases.byName("alias-2").block().name(),
                                    aliases.expand("alias-1").count().block(),
                                    aliases.diagnostics().count().block()))
                            .await(10, TimeUnit.SECONDS))
                    .isEqualTo(List.of("alias-2", 1L, 0L));
        } finally {
            vertx.close().await();
        }
    }

    @Test
    void aSmallListingNeedsNoWorkerOfTheApplicationEither() throws Exception {
        box.write(numbered(3));
        Vertx vertx = Vertx.vertx(new VertxOptions().setWorkerPoolSize(1));
        Aliases aliases = box.build(builder -> builder.vertx(vertx));
        try {
            assertThat(vertx.executeBlocking(() -> aliases.entries().count().block())
                            .await(10, TimeUnit.SECONDS))
                    .isEqualTo(3);
        } finally {
            vertx.close().await();
        }
    }

    @Test
    void timersRunDuringAListing() {
        Aliases aliases = box.aliases(numbered(150_000));
        AtomicInteger sinceTick = new AtomicInteger();

        List<Signal<?>> most = Sandbox.on(box.deploy(ThreadingModel.EVENT_LOOP), () -> {
            box.vertx().setPeriodic(1, tick -> sinceTick.set(0));
            return aliases.entries()
                    .map(entry -> {
                        // So that the timer is due after every turn, however fast the machine.
                        for (long until = System.nanoTime() + 2000; System.nanoTime() < until; ) {
                            Thread.onSpinWait();
                        }
                        return sinceTick.incrementAndGet();
                    })
                    .reduce(Math::max);
        });

        assertThat((Integer) most.get(0).get()).isLessThan(30_000);
    }

    @Test
    void theEventLoopTurnsDuringAListing() {
        Aliases aliases = box.aliases(numbered(100_000));
        Context context = box.deploy(ThreadingModel.EVENT_LOOP);
        AtomicInteger inThisTurn = new AtomicInteger();

        List<Signal<?>> most = Sandbox.on(
                context,
                () -> aliases.entries()
                        .map(entry -> {
                            if (inThisTurn.get() == 0) {
                                context.runOnContext(turned -> inThisTurn.set(0));
                            }
                            return inThisTurn.incrementAndGet();
                        })
                        .reduce(Math::max));

        assertThat((Integer) most.get(0).get()).isLessThanOrEqualTo(1024);
    }
}
