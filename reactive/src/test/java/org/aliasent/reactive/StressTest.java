package org.aliasent.reactive;

import static org.aliasent.reactive.Sandbox.all;
import static org.aliasent.reactive.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StressTest {

    private static final int THREADS = 8;
    private static final int LOOKUPS = 1_000_000;
    private static final int RENAMES = 1000;
    private static final int NAMES = 50;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private final AtomicInteger saved = new AtomicInteger();
    private final AtomicInteger newestSeen = new AtomicInteger();
    private final AtomicInteger answered = new AtomicInteger();

    @Test
    void aMillionLookupsDuringAThousandRenamesAreNeverWrongMixedOrOlder() throws Exception {
        save(0);
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        int descriptorsBefore = Sandbox.descriptors().size();
        ExecutorService callers = Executors.newFixedThreadPool(THREADS);
        try (Aliases aliases = Aliases.builder()
                .file(box.file)
                .maxStaleness(Duration.ofMillis(2))
                .build()) {
            List<CompletableFuture<Void>> runs = Stream.generate(
                            () -> CompletableFuture.runAsync(() -> lookUp(aliases), callers))
                    .limit(THREADS)
                    .toList();
            for (int version = 1; version <= RENAMES; version++) {
                // Spreads the renames over the lookups.
                while (answered.get() < (version - 1) * (LOOKUPS / RENAMES)
                        && runs.stream().noneMatch(CompletableFuture::isCompletedExceptionally)) {
                    LockSupport.parkNanos(100_000);
                }
                save(version);
            }
            runs.forEach(CompletableFuture::join);
        } finally {
            callers.shutdown();
        }

        assertThat(answered).hasValue(LOOKUPS);
        assertThat(newestSeen).hasValueGreaterThan(RENAMES / 2);
        await().pollInSameThread().untilAsserted(() -> {
            assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threadsBefore);
            assertThat(Sandbox.descriptors()).hasSizeLessThanOrEqualTo(descriptorsBefore);
        });
    }

    private void save(int version) {
        saved.set(version);
        box.replace(lines(NAMES, name -> "n" + name + ": " + version + ", of-n" + name));
    }

    private void lookUp(Aliases aliases) {
        for (int turn = 0; turn < LOOKUPS / THREADS; turn++) {
            // No caller runs far ahead of the writer.
            while (answered.get() > (saved.get() + 1) * (LOOKUPS / RENAMES)) {
                LockSupport.parkNanos(100_000);
            }
            String name = "n" + turn % NAMES;
            int floor = newestSeen.get();
            List<String> members = aliases.byName(name).block(Sandbox.PATIENCE).members();
            int version = Integer.parseInt(members.get(0));
            assertThat(members.get(1)).isEqualTo("of-" + name);
            assertThat(version).isBetween(floor, saved.get());
            newestSeen.accumulateAndGet(version, Math::max);
            answered.incrementAndGet();
            if (turn % 1000 == 0) {
                List<AliasEnt> listing = all(aliases.entries());
                assertThat(listing)
                        .hasSize(NAMES)
                        .extracting(entry -> entry.members().get(0))
                        .containsOnly(listing.get(0).members().get(0));
            }
        }
    }
}
