package org.aliasent.reactive.faults;

import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;

/** Everything at once, at random. For a long run: {@code -Dtest=SoakTest -Dsoak.seconds=600 -Dsoak.seed=2}. */
@ExtendWith(FaultyDisk.class)
class SoakTest {

    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("soak.seconds", Share.of(1, 5)));
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int CALLERS = 4;
    private static final Duration TIMEOUT = Duration.ofMillis(300);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private final Queue<Throwable> faults = new ConcurrentLinkedQueue<>();
    private final AtomicInteger saved = new AtomicInteger();
    private final Map<Aliases, Integer> newestSeen = new ConcurrentHashMap<>();
    private final AtomicLong answered = new AtomicLong();
    private final AtomicLong interrupted = new AtomicLong();
    private final AtomicLong timedOut = new AtomicLong();
    /** Odd while the disk is stalled, and for a while after. */
    private final AtomicInteger stalls = new AtomicInteger();

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void endsWithNoWrongAnswerOpenFileThreadOrDroppedError() throws Exception {
        save();
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        int descriptorsBefore = Sandbox.descriptors().size();
        Hooks.onErrorDropped(faults::add);
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2)).exceptionHandler(faults::add);
        ExecutorService callers = Executors.newFixedThreadPool(CALLERS);
        try (Aliases borrowing = builder().vertx(vertx).build();
                Aliases owning = builder().build()) {
            warmUp(vertx);
            long deadline = System.nanoTime() + LENGTH.toNanos();
            IntStream.range(0, CALLERS)
                    .mapToObj(caller -> CompletableFuture.runAsync(
                                    () -> actUntil(deadline, caller, List.of(borrowing, owning), vertx), callers)
                            .exceptionally(this::record))
                    .toList()
                    .forEach(CompletableFuture::join);
            assertNoFault();
            box.awaitNothingOpen();
        } finally {
            callers.shutdown();
            vertx.close().await(Sandbox.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            Hooks.resetOnErrorDropped();
        }

        System.out.printf(
                "soak: %s answers, %s cancels and undeployments, %s saves, %s stalls, %s try-agains%n",
                answered, interrupted, saved, stalls.get() / 2, timedOut);
        assertNoFault();
        assertThat(timedOut).hasPositiveValue();
        assertThat(answered).hasValueGreaterThan(100);
        assertThat(newestSeen.values()).hasSize(2).allMatch(version -> version > saved.get() / 2);
        await().pollInSameThread().untilAsserted(() -> {
            assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threadsBefore);
            assertThat(Sandbox.descriptors()).hasSizeLessThanOrEqualTo(descriptorsBefore);
        });
    }

    /** On a busy machine, a file call that must first load its classes takes longer than the soak's short timeout. */
    private void warmUp(Vertx vertx) {
        Path large = box.write("warm-up", Sandbox.numbered(20_000));
        for (Aliases.Builder patient :
                List.of(Aliases.builder(), Aliases.builder().vertx(vertx))) {
            try (Aliases aliases =
                    patient.file(large).serviceTimeout(Sandbox.PATIENCE).build()) {
                aliases.status().thenMany(aliases.entries()).blockLast(Sandbox.PATIENCE);
            }
        }
    }

    private void actUntil(long deadline, int caller, List<Aliases> either, Vertx vertx) {
        Random random = new Random(SEED * CALLERS + caller);
        for (int turn = 0;
                (turn < 100 || stalls.get() < 2 || System.nanoTime() < deadline) && faults.isEmpty();
                turn++) {
            if (caller == 0 && turn % 400 == 50) {
                stallTheDisk();
            }
            act(random, either.get(random.nextBoolean() ? 0 : 1), vertx);
        }
    }

    private Void record(Throwable fault) {
        faults.add(fault);
        return null;
    }

    private void assertNoFault() {
        if (!faults.isEmpty()) {
            throw new AssertionError("the first of " + faults.size() + " faults", faults.peek());
        }
    }

    private Aliases.Builder builder() {
        return Aliases.builder()
                .file(box.file)
                .maxStaleness(Duration.ofMillis(5))
                .serviceTimeout(TIMEOUT);
    }

    private void act(Random random, Aliases aliases, Vertx vertx) {
        Mono<?> use = excusingStalls(use(random, aliases).doOnSuccess(checked -> answered.incrementAndGet()));
        switch (random.nextInt(8)) {
            case 0 -> save();
            case 1 -> {
                Disposable work = use.subscribe(checked -> {}, faults::add);
                pause(random);
                work.dispose();
                interrupted.incrementAndGet();
            }
            case 2, 3, 4 -> inAVerticle(random, use, aliases, vertx);
            default -> use.block(Sandbox.PATIENCE);
        }
    }

    private void stallTheDisk() {
        stalls.incrementAndGet();
        long before = timedOut.get();
        box.write(FaultyDisk.STAT_HANGS, "");
        try {
            await().pollInSameThread()
                    .pollDelay(TIMEOUT.multipliedBy(3))
                    .atMost(Sandbox.PATIENCE)
                    .until(() -> timedOut.get() > before || !faults.isEmpty());
        } finally {
            box.remove(FaultyDisk.STAT_HANGS);
        }
        LockSupport.parkNanos(TIMEOUT.toNanos());
        stalls.incrementAndGet();
    }

    /** A call may time out only if it overlaps a stall. */
    private Mono<?> excusingStalls(Mono<?> use) {
        int before = stalls.get();
        return use.onErrorComplete(failure -> failure instanceof AliasTryAgainException
                && failure.getMessage().contains("serviceTimeout")
                && (before % 2 == 1 || stalls.get() != before)
                && timedOut.incrementAndGet() > 0);
    }

    /** Starts again after a timeout that a stall excuses, but not after a close. */
    private Mono<Void> watch(Aliases aliases) {
        return Mono.defer(() -> excusingStalls(aliases.changes().then(Mono.just("closed"))))
                .repeat()
                .next()
                .then();
    }

    private void inAVerticle(Random random, Mono<?> use, Aliases aliases, Vertx vertx) {
        CompletableFuture<Object> outcome = new CompletableFuture<>();
        CompletableFuture<Object> watching = new CompletableFuture<>();
        String id = vertx.deployVerticle(
                        context -> {
                            use.subscribe(checked -> {}, outcome::complete, () -> outcome.complete("done"));
                            watch(aliases).subscribe(null, watching::complete);
                            return Future.succeededFuture();
                        },
                        new DeploymentOptions()
                                .setThreadingModel(
                                        random.nextInt(4) == 0 ? ThreadingModel.WORKER : ThreadingModel.EVENT_LOOP))
                .await();
        if (random.nextBoolean()) {
            assertThat(outcome).succeedsWithin(Sandbox.PATIENCE).isEqualTo("done");
        } else {
            pause(random);
            interrupted.incrementAndGet();
        }
        vertx.undeploy(id).await();
        assertThat(outcome).succeedsWithin(Sandbox.PATIENCE).asString().containsAnyOf("done", "undeployed");
        assertThat(watching).succeedsWithin(Sandbox.PATIENCE).asString().contains("undeployed");
    }

    private static void pause(Random random) {
        LockSupport.parkNanos(random.nextInt(1 << random.nextInt(10, 23)));
    }

    private Mono<?> use(Random random, Aliases aliases) {
        int floor = newestSeen.getOrDefault(aliases, 0);
        return switch (random.nextInt(7)) {
            case 0 -> aliases.entries().collectList().doOnNext(all -> checkListing(all, Integer.MAX_VALUE, floor));
            case 1 ->
                Flux.usingWhen(
                                Mono.just(aliases.cursor()),
                                cursor -> cursor.next().repeat(99),
                                AliasCursor::close)
                        .collectList()
                        .doOnNext(first -> checkListing(first, 100, floor));
            case 2 ->
                aliases.expand("n0").map(Destination::toString).collectList().doOnNext(found -> {
                    assertThat(found).hasSize(2).endsWith(new Destination.LocalUser("end").toString());
                });
            case 3 ->
                aliases.reaching("end")
                        .count()
                        .doOnNext(count -> assertThat(count).isIn(50L, 30_000L));
            case 4 ->
                aliases.status().doOnNext(status -> assertThat(status.aliases()).isIn(50, 30_000));
            case 5 -> lookUp(aliases).repeat(1000).then();
            default -> lookUp(aliases);
        };
    }

    /** No answer is mixed, or older than one before it. */
    private Mono<AliasEnt> lookUp(Aliases aliases) {
        return Mono.defer(() -> {
            int floor = newestSeen.getOrDefault(aliases, 0);
            return aliases.byName("N3")
                    .defaultIfEmpty(entry("no such alias", "0"))
                    .doOnNext(found -> {
                        assertThat(found).isEqualTo(expected(3, versionOf(found)));
                        assertThat(versionOf(found)).isBetween(floor, saved.get());
                        newestSeen.merge(aliases, versionOf(found), Math::max);
                    });
        });
    }

    private void checkListing(List<AliasEnt> listed, int most, int floor) {
        int version = versionOf(listed.get(0));
        assertThat(version).isBetween(floor, saved.get());
        assertThat(listed)
                .isEqualTo(IntStream.range(0, Math.min(most, size(version)))
                        .mapToObj(number -> expected(number, version))
                        .toList());
    }

    /** Every third version is large enough to be held open. */
    private static int size(int version) {
        return version % 3 == 0 ? 30_000 : 50;
    }

    /** The first few form a chain, so an expansion over two versions would give two of the numbers. */
    private static AliasEnt expected(int number, int version) {
        return entry("n" + number, String.valueOf(version), number < 5 ? "n" + (number + 1) : "end");
    }

    private static int versionOf(AliasEnt found) {
        return Integer.parseInt(found.members().get(0));
    }

    private synchronized void save() {
        int version = saved.incrementAndGet();
        box.replace(lines(
                size(version),
                number -> "n" + number + ": "
                        + String.join(", ", expected(number, version).members())));
    }
}
