package org.aliasent.reactive;

import static org.aliasent.reactive.Sandbox.all;
import static org.aliasent.reactive.Sandbox.entry;
import static org.aliasent.reactive.Sandbox.lines;
import static org.aliasent.reactive.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.ThreadingModel;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.core.scheduler.Schedulers;

class CursorTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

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
                () -> Flux.range(0, 30_000)
                        .flatMap(call -> cursor.next(), 30_000)
                        .map(AliasEnt::name)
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
}
