package org.aliasent.reactive.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Faults;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;

/** A large file opens, and then its reads hang or wait for a thread. */
@ExtendWith(FaultyDisk.class)
@Tag("thorough")
class HungReadsTest {

    private static final long ENTRIES = 20_000;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private final AtomicInteger hung = new AtomicInteger();
    private final CountDownLatch diskIsBack = new CountDownLatch(1);
    private volatile boolean holdsNewReads = true;

    /** Only those of Vert.x, so that a probe of the disk passes. */
    private Faults readsHang() {
        return new Faults(box.folder, call -> {
            boolean ofVertx = Stream.of(new Throwable().getStackTrace())
                    .anyMatch(frame -> frame.getClassName().contains("AsynchronousFileChannel"));
            if (call.equals("readIntoNativeBuffer") && ofVertx && holdsNewReads) {
                hung.incrementAndGet();
                diskIsBack.await();
            }
            return null;
        });
    }

    private void assertHungReadsAreBounded(int instances, UnaryOperator<Aliases.Builder> vertx) {
        box.write(Sandbox.numbered((int) ENTRIES));
        Aliases healthy = box.keep(vertx.apply(Aliases.builder().file(box.file)).build());
        assertThat(healthy.entries().count().block()).isEqualTo(ENTRIES);
        List<Aliases> lost = Stream.generate(() ->
                        box.keep(vertx.apply(Aliases.builder().file(box.file).serviceTimeout(Duration.ofMillis(500)))
                                .build()))
                .limit(instances)
                .toList();

        try (Faults faults = readsHang()) {
            List<Signal<AliasEnt>> ends = Sandbox.all(Flux.fromIterable(lost)
                    .flatMap(aliases ->
                            Flux.range(0, 50).flatMap(each -> aliases.entries().materialize())));
            holdsNewReads = false;

            assertThat(ends)
                    .hasSize(50 * instances)
                    .allMatch(end -> end.getThrowable() instanceof AliasTryAgainException);
            assertThat(hung).hasValueBetween(instances, 8 * instances);
            assertThat(healthy.entries().count().block(Sandbox.PATIENCE)).isEqualTo(ENTRIES);
        } finally {
            diskIsBack.countDown();
        }
        await().ignoreExceptions().until(() -> lost.get(0).entries().count().block() == ENTRIES);
    }

    @Test
    void onOurOwnVertxTheyStayWithTheirInstances() {
        assertHungReadsAreBounded(10, same -> same);
    }

    @Test
    void onABorrowedOneTheyTakeOnlyAFewOfItsWorkers() {
        assertHungReadsAreBounded(1, builder -> builder.vertx(box.vertx()));
    }

    @Test
    void aWaitForABusyWorkerIsNoHang() {
        box.write(Sandbox.numbered((int) ENTRIES));
        Vertx vertx = Vertx.vertx(new VertxOptions().setWorkerPoolSize(1));
        Aliases aliases = box.build(builder -> builder.vertx(vertx).serviceTimeout(Duration.ofMillis(500)));
        box.build(builder -> builder.vertx(vertx)).entries().blockLast();

        vertx.executeBlocking(() -> diskIsBack.await(2, TimeUnit.SECONDS));

        assertThat(aliases.entries().count().block(Sandbox.PATIENCE)).isEqualTo(ENTRIES);
        vertx.close().await();
    }

    @Test
    void aFileThatAHungReadKeepsOpenFailsAGracefulClose() {
        box.write(Sandbox.numbered((int) ENTRIES));
        Aliases aliases = box.build(builder -> builder.serviceTimeout(Duration.ofMillis(500)));

        try (Faults faults = readsHang()) {
            StepVerifier.create(aliases.entries()).verifyError(AliasTryAgainException.class);
            StepVerifier.create(aliases.closeGracefully()).verifyError(AliasTryAgainException.class);
        } finally {
            diskIsBack.countDown();
        }
        StepVerifier.create(aliases.closeGracefully()).verifyComplete();
        assertThat(box.openFiles()).isZero();
    }

    @Test
    void aBlockedEventLoopHoldsUpNoListingAndNoUndeploymentOnAnother() throws Exception {
        box.write(Sandbox.numbered((int) ENTRIES));
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2));
        Aliases aliases = box.build(builder -> builder.vertx(vertx).serviceTimeout(Duration.ofHours(1)));
        CompletableFuture<Void> morning = new CompletableFuture<>();
        CompletableFuture<List<Long>> counts = new CompletableFuture<>();
        AliasCursor cursor = aliases.cursor();
        try {
            vertx.deployVerticle(blocked -> {
                Disposable cancelled = aliases.entries().subscribe();
                Flux.range(0, 4)
                        .flatMap(each -> aliases.entries().count())
                        .collectList()
                        .subscribe(counts::complete);
                await().pollInSameThread().until(() -> box.openFiles() == 5);
                cancelled.dispose();
                return Future.succeededFuture(morning.join());
            });
            await().until(() -> morning.getNumberOfDependents() > 0);

            String id = vertx.deployVerticle(free -> Future.fromCompletionStage(
                            aliases.entries().then(cursor.next()).toFuture(), free))
                    .await(20, TimeUnit.SECONDS);
            vertx.undeploy(id).await(20, TimeUnit.SECONDS);
        } finally {
            morning.complete(null);
        }
        assertThat(counts).succeedsWithin(Sandbox.PATIENCE).isEqualTo(Collections.nCopies(4, ENTRIES));
        vertx.close().await();
    }

    @Test
    void workerVerticlesThatBlockHoldUpNoOtherListing() {
        box.write(Sandbox.numbered((int) ENTRIES));
        Aliases aliases = box.build(same -> same);
        CompletableFuture<Void> morning = new CompletableFuture<>();
        try {
            for (int verticle = 0; verticle < 4; verticle++) {
                box.deploy(ThreadingModel.WORKER).runOnContext(start -> {
                    aliases.entries().subscribe();
                    morning.join();
                });
            }
            await().until(() -> box.openFiles() == 4);

            assertThat(aliases.entries().count().block(Sandbox.PATIENCE)).isEqualTo(ENTRIES);
        } finally {
            morning.complete(null);
        }
    }
}
