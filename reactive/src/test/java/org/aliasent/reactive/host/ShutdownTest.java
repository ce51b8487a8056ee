package org.aliasent.reactive.host;

import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.AbstractVerticle;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.test.StepVerifier;

class ShutdownTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases aliases;

    @BeforeEach
    void writeALargeFile() {
        aliases = box.aliases(numbered(300_000));
    }

    @Test
    void closeEndsAStalledListingALoadAndLaterCalls() {
        CompletableFuture<AliasEnt> unanswered = aliases.byName("x").toFuture();

        StepVerifier.create(aliases.entries(), 1)
                .expectNextCount(1)
                .then(aliases::close)
                .verifyError(AliasUnavailableException.class);

        await().until(unanswered::isDone);
        for (Publisher<?> use : List.of(
                aliases.entries(),
                aliases.byName("alias-1"),
                aliases.expand("a"),
                aliases.diagnostics(),
                aliases.cursor().next())) {
            StepVerifier.create(use).verifyErrorMessage("this Aliases is closed");
        }
        assertThat(box.vertx().executeBlocking(() -> "still open").await()).isEqualTo("still open");
    }

    @Test
    void closingTheOtherSideFailsAComparison() {
        AtomicInteger asked = new AtomicInteger();
        Flux<AliasEnt> never = Flux.<AliasEnt>never().doOnSubscribe(call -> asked.incrementAndGet());
        Aliases after =
                box.build(builder -> builder.services("x").service("x", new OwnDatabase(name -> Mono.empty(), never)));

        StepVerifier.create(box.keep(Aliases.text("a: b")).deliveryChangesTo(after))
                .then(() -> await().until(() -> asked.get() > 0))
                .then(after::close)
                .verifyErrorMessage("this Aliases is closed");
    }

    @Test
    void butNotOnceItsChangesAreKnown() {
        Aliases after = Aliases.text("a: c\nd: e");

        StepVerifier.create(box.keep(Aliases.text("a: b")).deliveryChangesTo(after), 1)
                .expectNextCount(1)
                .then(after::close)
                .thenAwait(Duration.ofMillis(50))
                .thenRequest(1)
                .expectNextCount(1)
                .verifyComplete();
    }

    @Test
    void closingVertxClosesTheFileAndFailsTheListing() {
        StepVerifier.create(aliases.entries(), 1)
                .expectNextCount(1)
                .then(() -> box.vertx().close().await())
                .then(() -> assertThat(box.openFiles()).isZero())
                .thenRequest(Long.MAX_VALUE)
                .thenConsumeWhile(entry -> true)
                .verifyError(AliasUnavailableException.class);

        StepVerifier.create(aliases.byName("alias-1"))
                .verifyErrorMatches(error -> error.getMessage().contains("Vert.x is closed"));
    }

    @Test
    void closingVertxEndsTheChanges() {
        StepVerifier.create(aliases.changes())
                .thenAwait(Duration.ofMillis(300))
                .then(() -> box.vertx().close().await())
                .verifyError(AliasUnavailableException.class);
    }

    @Test
    void closingVertxAtRandomMomentsLeavesNothingHangingOrOpen() {
        Random random = new Random(1);
        List<CompletableFuture<?>> uses = new ArrayList<>();
        for (int round = 0; round < Share.of(60, 400); round++) {
            Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
            Aliases doomed = box.build(builder -> builder.vertx(vertx));
            uses.add(doomed.entries().count().toFuture());
            uses.add(doomed.byName("alias-1").toFuture());
            LockSupport.parkNanos(random.nextInt(1 << random.nextInt(15, 23)));
            vertx.close().await();
        }

        await().until(() -> uses.stream().allMatch(CompletableFuture::isDone));
    }

    @Test
    void undeployingAVerticleClosesItsListingButNotOthersLookups() {
        AliasCursor cursor = aliases.cursor();
        String id = box.vertx()
                .deployVerticle(
                        context -> Future.fromCompletionStage(cursor.next().toFuture(), context))
                .await();
        assertThat(box.openFiles()).isOne();

        box.vertx().undeploy(id).await();

        assertThat(box.openFiles()).isZero();
        assertThat(aliases.byName("alias-1").block()).isNotNull();
    }

    @Test
    void aVerticleMayListWhileItStops() {
        AtomicLong listed = new AtomicLong();
        String id = box.vertx()
                .deployVerticle(new AbstractVerticle() {
                    @Override
                    public void stop(Promise<Void> stopped) {
                        aliases.entries()
                                .count()
                                .doOnNext(listed::set)
                                .subscribe(count -> stopped.complete(), stopped::fail);
                    }
                })
                .await();

        box.vertx().undeploy(id).await();

        assertThat(listed).hasValue(300_000);
    }

    /** Reactor does that in a rare race; here every operator that can is made to. */
    @Test
    void aCancelThatAnOperatorLosesStillClosesTheFileAndCancelsAService() {
        AtomicInteger cancelled = new AtomicInteger();
        Flux<AliasEnt> never =
                Flux.just(entry("a", "b")).concatWith(Flux.never()).doOnCancel(cancelled::incrementAndGet);
        Aliases overAService =
                box.build(builder -> builder.services("x").service("x", new OwnDatabase(name -> Mono.empty(), never)));
        Hooks.onEachOperator(Operators.lift(
                operator -> operator.stepName().equals("onErrorResume"),
                (operator, actual) -> new CoreSubscriber<Object>() {
                    @Override
                    public void onSubscribe(Subscription subscription) {
                        actual.onSubscribe(new Subscription() {
                            @Override
                            public void request(long count) {
                                subscription.request(count);
                            }

                            @Override
                            public void cancel() {}
                        });
                    }

                    @Override
                    public reactor.util.context.Context currentContext() {
                        return actual.currentContext();
                    }

                    @Override
                    public void onNext(Object item) {
                        actual.onNext(item);
                    }

                    @Override
                    public void onError(Throwable error) {
                        actual.onError(error);
                    }

                    @Override
                    public void onComplete() {
                        actual.onComplete();
                    }
                }));
        try {
            aliases.entries().blockFirst();
            overAService.entries().blockFirst();
        } finally {
            Hooks.resetOnEachOperator();
        }

        box.awaitNothingOpen();
        await().until(() -> cancelled.get() > 0);
    }

    @Test
    void aSubscriberThatThrowsIsCancelled() {
        BlockingQueue<Throwable> dropped = new LinkedBlockingQueue<>();
        Hooks.onErrorDropped(dropped::add);
        try {
            aliases.entries().subscribe(new Subscriber<>() {
                @Override
                public void onSubscribe(Subscription subscription) {
                    subscription.request(1);
                }

                @Override
                public void onNext(AliasEnt entry) {
                    throw new IllegalStateException("from the subscriber");
                }

                @Override
                public void onError(Throwable error) {}

                @Override
                public void onComplete() {}
            });

            await().untilAsserted(() -> assertThat(dropped.peek()).hasMessage("from the subscriber"));
        } finally {
            Hooks.resetOnErrorDropped();
        }
    }
}
