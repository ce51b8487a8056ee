package org.aliasent.conformance;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Mono;

/** Measurements that need a JVM of their own. usage: Probe NAME FILE. Prints numbers on one line. */
public final class Probe {

    private static final int WARM_UP_ROUNDS = 10;
    private static final int ROUNDS = 30;
    private static final int PAUSED_STREAMS = 100;

    private Probe() {}

    public static void main(String[] args) throws Exception {
        Path file = Path.of(args[1]);
        System.out.println(
                switch (args[0]) {
                    case "heap" -> heapOfIndex(file);
                    case "paused" -> heapOfAPausedStream(file, 1) + " " + heapOfAPausedStream(file, 50_000);
                    case "stream" -> stream(file);
                    case "first" -> firstLookup(file);
                    case "delay-list" ->
                        loopDelay(
                                file,
                                aliases -> aliases.entries().map(Probe::size).then());
                    case "delay-reload" ->
                        loopDelay(file, aliases -> aliases.byName("alias-0").then());
                    default -> throw new IllegalArgumentException(args[0]);
                });
        System.exit(0);
    }

    private static String heapOfIndex(Path file) {
        Vertx vertx = Vertx.vertx();
        Aliases.file(vertx, Path.of("examples/sample.aliases")).byName("root").block();
        long before = usedHeap();
        try (Aliases aliases = Aliases.file(vertx, file)) {
            aliases.byName("absent").block();
            return String.valueOf(usedHeap() - before);
        }
    }

    private static long heapOfAPausedStream(Path file, int entries) throws InterruptedException {
        try (Aliases aliases = Aliases.file(file)) {
            aliases.entries().blockLast();
            long before = usedHeap();
            Semaphore received = new Semaphore(0);
            for (int stream = 0; stream < PAUSED_STREAMS; stream++) {
                aliases.entries()
                        .subscribe(
                                entry -> received.release(), closed -> {}, null, listing -> listing.request(entries));
                received.acquire(entries);
            }
            return (usedHeap() - before) / PAUSED_STREAMS;
        }
    }

    private static long usedHeap() {
        LockSupport.parkNanos(200_000_000);
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static String stream(Path file) {
        long start = System.nanoTime();
        try (Aliases aliases = Aliases.file(file)) {
            return aliases.entries().filter(entry -> size(entry) > 0).count().block() + " "
                    + (System.nanoTime() - start);
        }
    }

    private static String firstLookup(Path file) {
        long start = System.nanoTime();
        try (Aliases aliases = Aliases.file(file)) {
            int size = size(aliases.byName("alias-50").block());
            return (System.nanoTime() - start) + " " + size;
        }
    }

    /** How late a 1 ms timer is on the event loop that subscribes to the work: the p99 and the maximum. */
    private static String loopDelay(Path file, Function<Aliases, Mono<Void>> work) throws IOException {
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        Context loop = vertx.getOrCreateContext();
        Aliases aliases = Aliases.builder()
                .vertx(vertx)
                .file(file)
                .maxStaleness(Duration.ZERO)
                .build();
        Queue<Long> delays = new ConcurrentLinkedQueue<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            if (round == 0) {
                delays.clear();
            }
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
            LockSupport.parkNanos(100_000_000);
            CompletableFuture<Void> done = new CompletableFuture<>();
            loop.runOnContext(start -> {
                // A periodic timer makes up for the ticks it missed, so a long pause counts once for each millisecond.
                AtomicLong due = new AtomicLong(System.nanoTime());
                long timer = vertx.setPeriodic(1, tick -> delays.add(System.nanoTime() - due.addAndGet(1_000_000)));
                work.apply(aliases)
                        .doOnTerminate(() -> vertx.cancelTimer(timer))
                        .subscribe(null, done::completeExceptionally, () -> done.complete(null));
            });
            done.join();
        }
        List<Long> sorted = delays.stream().sorted().toList();
        return sorted.get(sorted.size() * 99 / 100) + " " + sorted.get(sorted.size() - 1);
    }

    private static int size(AliasEnt entry) {
        int size = entry.name().length();
        for (String member : entry.members()) {
            size += member.length();
        }
        return size;
    }
}
