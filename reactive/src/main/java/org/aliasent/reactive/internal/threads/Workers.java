package org.aliasent.reactive.internal.threads;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * The threads on which one {@code Aliases} reads, parses and keeps time. No subscriber's code runs on them. They start
 * on demand and end when idle, so that work is never rejected.
 */
public final class Workers implements Executor {

    private static final int MOST_THREADS = 8;

    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, Pools.daemons("aliasent-timer"));
    private final ThreadPoolExecutor overflow = Pools.queueing("aliasent-worker-overflow", 2, Integer.MAX_VALUE);
    private final ThreadPoolExecutor pool =
            Pools.handingOff("aliasent-worker", MOST_THREADS, new SynchronousQueue<>(), overflow);

    Workers() {
        timer.setRemoveOnCancelPolicy(true);
        Pools.endWhenIdle(timer);
    }

    @Override
    public void execute(Runnable task) {
        pool.execute(task);
    }

    /** Runs blocking work. Unlike {@code subscribeOn} it never interrupts, and a full heap is an ordinary error. */
    public <T> Mono<T> call(Supplier<? extends @Nullable T> work) {
        return Outcomes.on(this, work);
    }

    public Mono<Void> run(Runnable work) {
        return call(() -> {
            work.run();
            return null;
        });
    }

    public Sequence newSequence() {
        return new Sequence(this);
    }

    /** Continues on a worker, without a hop if the value comes on one. */
    public <T> Mono<T> onWorker(Mono<T> source) {
        return source.flatMap(value -> Pools.isCurrent(pool) ? Mono.just(value) : call(() -> value));
    }

    public Mono<Void> pause(Duration duration) {
        return Mono.create(sink -> {
            ScheduledFuture<?> due = timer.schedule(() -> sink.success(), duration.toNanos(), TimeUnit.NANOSECONDS);
            sink.onCancel(() -> due.cancel(false));
        });
    }

    void retire() {
        Pools.retire(pool, overflow, timer);
    }
}
