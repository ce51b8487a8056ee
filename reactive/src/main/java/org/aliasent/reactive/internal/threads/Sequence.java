package org.aliasent.reactive.internal.threads;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Runs tasks one after another. A task that is queued before the last has ended stays on its thread, where handing it
 * to another would leave a core idle until that one woke.
 */
public final class Sequence {

    /** Then other work gets a turn, which it would not under Reactor's trampolining worker. */
    private static final int MOST_IN_A_ROW = 8;

    private final Executor threads;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final AtomicInteger unfinished = new AtomicInteger();

    Sequence(Executor threads) {
        this.threads = threads;
    }

    /** As {@link Workers#call}. */
    public <T> Mono<T> call(Supplier<? extends @Nullable T> work) {
        return Outcomes.on(this::execute, work);
    }

    private void execute(Runnable task) {
        tasks.add(task);
        if (unfinished.getAndIncrement() == 0) {
            threads.execute(this::drain);
        }
    }

    private void drain() {
        for (int done = 0; done < MOST_IN_A_ROW; done++) {
            tasks.remove().run();
            if (unfinished.decrementAndGet() == 0) {
                return;
            }
        }
        threads.execute(this::drain);
    }
}
