package org.aliasent.reactive.threads;

import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.aliasent.reactive.fixtures.Sandbox.startedSince;
import static org.aliasent.reactive.fixtures.Sandbox.threadsNamed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.ThreadingModel;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import org.aliasent.AliasCursor;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** The threads that listings start, and what is left of them after {@code closeGracefully()}. */
@ExtendWith(FaultyDisk.class)
class ThreadFootprintTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Set<Thread> threadsAtRest() {
        box.awaitNoThreadOfOurs();
        await().pollInSameThread().until(() -> threadsNamed("globalEventExecutor") == 0);
        return Thread.getAllStackTraces().keySet();
    }

    @Test
    void aFirstListingStartsAtMostEightThreads() {
        for (int entries : List.of(100, 80_000)) {
            box.replace(numbered(entries));
            threadsAtRest();
            long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();

            try (Aliases aliases = Aliases.file(box.file)) {
                assertThat(aliases.entries().count().block()).isEqualTo(entries);
                assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - before)
                        .isBetween(1L, 8L);
            }
        }
    }

    @Test
    void twelveInstancesWithACursorEachShareOneVertx() {
        box.write(numbered(80_000));
        Set<Thread> before = threadsAtRest();

        for (int instance = 0; instance < 12; instance++) {
            box.keep(Aliases.file(box.file)).cursor().next().repeat(1).blockLast();
        }

        assertThat(startedSince(before))
                .filteredOn(name -> name.startsWith("vert"))
                .containsExactlyInAnyOrder("vertx-blocked-thread-checker", "vert.x-eventloop-thread-0");
        box.closeAll();
    }

    @Test
    void manyInstancesThatAreAskedInTurnShareTheirThreads() {
        box.write(numbered(100));
        Set<Thread> before = threadsAtRest();

        for (int instance = 0; instance < 200; instance++) {
            Aliases aliases = box.keep(Aliases.file(box.file));
            Flux.concat(aliases.entries(), aliases.status(), aliases.reaching("ann"))
                    .blockLast();
        }

        assertThat(startedSince(before)).hasSizeLessThan(30);
    }

    @Test
    void aSubscriberOfSmallContentMayWaitForItToo() {
        List<Function<Aliases, Flux<?>>> questions =
                List.of(aliases -> aliases.byName("a").flux(), Aliases::entries, aliases -> aliases.reaching("b"));

        for (Function<Aliases, Flux<?>> question : questions) {
            Aliases aliases = Aliases.text("a: b");
            StepVerifier.create(question.apply(aliases)
                            .next()
                            .doOnNext(found -> aliases.closeGracefully().block()))
                    .expectNextCount(1)
                    .verifyComplete();
        }
    }

    @Test
    void theLastGracefulCloseLeavesNoFileAndNoThreadButTheOneThatSignals() {
        box.write(numbered(80_000));
        Set<Thread> before = threadsAtRest();
        Aliases aliases = Aliases.file(box.file);
        AliasCursor cursor = aliases.cursor();
        cursor.next().block();
        aliases.changes().subscribe();
        aliases.reaching("ann").blockLast();
        Mono<Void> closing = aliases.closeGracefully();
        assertThat(cursor.next().block()).isNotNull();

        List<String> left = closing.then(Mono.fromSupplier(() -> startedSince(before)))
                .doOnNext(threads -> assertThat(box.openFiles()).isZero())
                .block(Sandbox.PATIENCE);

        assertThat(left).singleElement().asString().startsWith("aliasent-shutdown");
        StepVerifier.create(cursor.next()).verifyErrorMessage("this Aliases is closed");
        StepVerifier.create(closing).verifyComplete();
    }

    @Test
    void besideAnotherInstanceItWaitsOnlyForItsOwnAndSignalsOnTheContext() {
        box.write(numbered(80_000));
        Aliases other = box.keep(Aliases.file(box.write("other", "a: b\n")));
        other.changes().subscribe();
        Aliases aliases = box.build(same -> same);
        AliasCursor cursor = aliases.cursor();
        cursor.next().block();

        assertThat(Sandbox.on(box.deploy(ThreadingModel.EVENT_LOOP), aliases::closeGracefully))
                .containsExactly(Signal.complete());

        assertThat(Sandbox.descriptors()).doesNotContain(box.file);
        assertThat(other.byName("a").block()).isEqualTo(entry("a", "b"));
        StepVerifier.create(cursor.next()).verifyErrorMessage("this Aliases is closed");
    }

    @Test
    void subscribersMayWaitForIt() {
        box.write("a: b\n");
        List<Aliases> both = List.of(Aliases.file(box.file), Aliases.file(box.file));
        Phaser together = new Phaser(2);

        StepVerifier.create(Flux.fromIterable(both)
                        .flatMap(aliases -> aliases.entries()
                                .next()
                                .doOnNext(found -> {
                                    together.arriveAndAwaitAdvance();
                                    aliases.closeGracefully()
                                            .then(aliases.closeGracefully())
                                            .block();
                                })
                                .subscribeOn(Schedulers.fromExecutor(task -> new Thread(task).start()))))
                .expectNextCount(2)
                .verifyComplete();
    }

    @Test
    @Tag("thorough")
    void aCallThatHangsMakesItTryAgain() {
        box.write("a: b\n");
        box.write(FaultyDisk.STAT_HANGS, "");
        Aliases aliases = box.build(builder -> builder.serviceTimeout(Duration.ofMillis(100)));
        StepVerifier.create(aliases.byName("a")).verifyError(AliasTryAgainException.class);

        StepVerifier.create(aliases.closeGracefully()).verifyError(AliasTryAgainException.class);

        box.remove(FaultyDisk.STAT_HANGS);
        StepVerifier.create(aliases.closeGracefully()).verifyComplete();
    }
}
