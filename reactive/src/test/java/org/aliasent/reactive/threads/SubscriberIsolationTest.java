package org.aliasent.reactive.threads;

import static org.aliasent.reactive.HiddenSettings.onTheRealClock;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.vertx.core.Context;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;

/** What one subscriber does harms no other, and changes no answer. */
class SubscriberIsolationTest {

    private static final int SUBSCRIBERS = 64;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void subscribersThatSleepHoldUpNeitherALookupNorClose() {
        Aliases aliases = box.aliases(numbered(30_000));
        AtomicInteger asleep = new AtomicInteger();
        CompletableFuture<Void> morning = new CompletableFuture<>();
        try {
            for (int subscriber = 0; subscriber < SUBSCRIBERS; subscriber++) {
                aliases.entries().onErrorComplete().subscribe(entry -> {
                    asleep.incrementAndGet();
                    morning.join();
                });
            }
            await().untilAsserted(() -> assertThat(asleep).hasValue(SUBSCRIBERS));

            assertThat(aliases.byName("alias-1").block(Duration.ofSeconds(10))).isNotNull();
            aliases.close();
            box.awaitNothingOpen();
        } finally {
            morning.complete(null);
        }
    }

    @Test
    void subscribersMayBlockOnTheSameAliases() {
        box.write("a: b, c\n");
        Aliases aliases = box.build(builder -> builder.maxStaleness(Duration.ZERO));
        CompletableFuture<Void> allInside = new CompletableFuture<>();
        AtomicInteger inside = new AtomicInteger();
        Flux<Long> nested = aliases.entries().map(entry -> {
            if (inside.incrementAndGet() == SUBSCRIBERS) {
                allInside.complete(null);
            }
            allInside.orTimeout(10, TimeUnit.SECONDS).join();
            return aliases.expand(entry.name()).count().block();
        });

        assertThat(all(Flux.range(0, SUBSCRIBERS).flatMap(subscriber -> nested)))
                .hasSize(SUBSCRIBERS)
                .containsOnly(2L);
    }

    @Test
    void aBurstOfAnswersSharesItsThreads() {
        Aliases aliases = box.aliases(numbered(100_000));

        List<Thread> threads = all(Flux.range(0, 20_000)
                .flatMap(number -> aliases.byName("alias-1").map(entry -> Thread.currentThread()), 20_000)
                .distinct());

        assertThat(threads).hasSizeLessThan(200);
    }

    static Stream<Arguments> uses() {
        return Stream.of(
                use("entries", Aliases::entries),
                use("byName", aliases -> aliases.byName("a")),
                use("expand", aliases -> aliases.expand("a")),
                use("resolve", aliases -> aliases.resolve("a")),
                use("reaching", aliases -> aliases.reaching("b")),
                use("status", aliases -> aliases.status().map(Aliases.Status::aliases)),
                use(
                        "entriesThenChanges",
                        aliases -> aliases.entriesThenChanges().take(1)),
                use("diagnostics", Aliases::diagnostics),
                use("repairs", Aliases::repairs),
                use("explain", aliases -> aliases.explain("a")),
                use("explainAll", Aliases::explainAll),
                use("reachingThrough", aliases -> aliases.reachingThrough("b")),
                use("deliveryChangesTo", aliases -> aliases.deliveryChangesTo(Aliases.text("a: c"))),
                use("changes", aliases -> aliases.changes().take(Duration.ofMillis(300))),
                use("cursor", aliases -> aliases.cursor().next()));
    }

    private static Arguments use(String name, Function<Aliases, Publisher<?>> use) {
        return arguments(name, use);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("uses")
    void onErrorContinueChangesNoAnswer(String name, Function<Aliases, Publisher<?>> use) {
        box.write("unreadable-include", "a: b, :include:/missing\n");
        box.write("binary", "\0".repeat(100));
        for (String file : List.of("missing", "unreadable-include", "binary")) {
            for (String services : List.of("files", "files files")) {
                Supplier<Flux<?>> answer = () -> Flux.from(use.apply(box.build(
                        builder -> builder.file(box.folder.resolve(file)).services(services))));
                List<Throwable> continued = new CopyOnWriteArrayList<>();

                assertThat(outcome(answer.get().onErrorContinue((failure, item) -> continued.add(failure))))
                        .as(file)
                        .isEqualTo(outcome(answer.get()));
                assertThat(continued).isEmpty();
            }
        }
    }

    private static List<String> outcome(Flux<?> answer) {
        return answer.materialize().map(Signal::toString).collectList().block(Duration.ofSeconds(10));
    }

    @Test
    @Tag("thorough")
    void closeEndsPollingAUsersServiceAndEveryThreadAndLetsGoOfTheIndex() {
        box.write(numbered(400_000));
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        long heapBefore = Sandbox.heapInUse();
        AtomicInteger callsUnderWay = new AtomicInteger();
        Flux<AliasEnt> never = Flux.<AliasEnt>never()
                .doOnSubscribe(call -> callsUnderWay.incrementAndGet())
                .doOnCancel(callsUnderWay::decrementAndGet);
        Aliases aliases = Aliases.builder()
                .file(box.file)
                .maxStaleness(Duration.ofMillis(20))
                .services("files x")
                .service("x", new OwnDatabase(name -> never.next(), never))
                .build();
        List<CompletableFuture<?>> uses = Stream.of(
                        aliases.changes(), aliases.entries(), aliases.byName("absent"), aliases.expand("absent"))
                .<CompletableFuture<?>>map(use -> Flux.from(use).then().toFuture())
                .toList();
        await().pollInSameThread().until(() -> callsUnderWay.get() == 3);

        aliases.close();

        await().pollInSameThread().untilAsserted(() -> {
            assertThat(uses).allMatch(CompletableFuture::isDone);
            assertThat(callsUnderWay).hasValue(0);
            assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threadsBefore);
            assertThat(Sandbox.heapInUse() - heapBefore).isLessThan(Files.size(box.file) / 2);
        });
        assertThat(uses.get(0)).isCompletedWithValue(null);
        StepVerifier.create(aliases.byName("a")).verifyError(AliasUnavailableException.class);
    }

    /** Every answer names the context that the service was called on, and the subscriber's tenant. */
    private Aliases overAService() {
        box.write("a: far\n");
        Mono<AliasEnt> witness = Mono.deferContextual(view -> Mono.just(entry(
                "far",
                "on-" + System.identityHashCode(Vertx.currentContext()) + "-" + Context.isOnEventLoopThread() + "@"
                        + view.getOrDefault("tenant", "nobody"))));
        return box.build(
                builder -> builder.services("files x").service("x", new OwnDatabase(name -> witness, witness.flux())));
    }

    static Stream<Arguments> usesOfAService() {
        return Stream.of(
                use("entries", aliases -> aliases.entries().last()),
                use("byName", aliases -> aliases.byName("far")),
                use("expand", aliases -> aliases.expand("a")),
                use("cursor", aliases -> aliases.cursor().next().repeat(2).last()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("usesOfAService")
    void aUsersServiceIsCalledOnTheSubscribersContextWithItsReactorContext(
            String name, Function<Aliases, Publisher<?>> use) {
        Aliases aliases = overAService();
        Context context = box.deploy(ThreadingModel.EVENT_LOOP);

        for (String index : List.of("cold", "warm")) {
            assertThat(Sandbox.on(
                                    context,
                                    () -> Flux.from(use.apply(aliases)).contextWrite(all -> all.put("tenant", "acme")))
                            .get(0))
                    .as(index)
                    .asString()
                    .contains("on-" + System.identityHashCode(context) + "-true@acme");
        }
    }

    @Test
    void aUsersServiceThatBlocksHoldsUpNoLoad() {
        box.write("a: b\n");
        AtomicInteger blocked = new AtomicInteger();
        CompletableFuture<AliasEnt> slow = new CompletableFuture<>();
        Aliases aliases = box.build(builder -> onTheRealClock(builder.maxStaleness(Duration.ZERO))
                .services("files x")
                .service(
                        "x",
                        new OwnDatabase(
                                name -> {
                                    blocked.incrementAndGet();
                                    return Mono.justOrEmpty(slow.join());
                                },
                                Flux.empty())));
        try {
            for (int subscriber = 0; subscriber < SUBSCRIBERS; subscriber++) {
                aliases.expand("a").onErrorComplete().subscribe();
            }
            await().untilAsserted(() -> assertThat(blocked).hasValue(SUBSCRIBERS));

            assertThat(aliases.byName("a").block(Duration.ofSeconds(10))).isNotNull();
        } finally {
            slow.complete(null);
        }
    }
}
