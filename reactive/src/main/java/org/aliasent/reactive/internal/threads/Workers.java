package org.aliasent.reactive.internal.threads;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * The threads on which one {@code Aliases} parses and calls {@code stat}. They are its own, so that the application's
 * workers stay free; they start on demand and end when idle, so that work is never rejected.
 */
public final class Workers implements Executor {

    private static final String NAME = "aliasent-worker";
    private static final int MOST_THREADS = 8;
    private static final long IDLE_MILLIS = 5000;

    /** Keeps the timers, and queues the work that finds every other thread busy. */
    private final ScheduledThreadPoolExecutor overflow = new ScheduledThreadPoolExecutor(2, daemons(NAME + "-timer"));
    /** Hands work to the thread that went idle last, which keeps a listing on two warm cores instead of going round. */
    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            0,
            MOST_THREADS,
            IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new SynchronousQueue<>(),
            daemons(NAME),
            (task, busy) -> overflow.execute(task));

    private final Scheduler scheduler = Schedulers.fromExecutor(pool);

    Workers() {
        overflow.setRemoveOnCancelPolicy(true);
        overflow.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        overflow.allowCoreThreadTimeOut(true);
    }

    public static ThreadFactory daemons(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    @Override
    public void execute(Runnable task) {
        pool.execute(task);
    }

    /** Runs blocking work. Unlike {@code subscribeOn} it never interrupts, and a full heap is an ordinary error. */
    public <T> Mono<T> call(Supplier<? extends @Nullable T> work) {
        return Outcomes.of(finish -> execute(() -> finish.accept(attempt(work))));
    }

    public Mono<Void> run(Runnable work) {
        return call(() -> {
            work.run();
            return null;
        });
    }

    /** Does the work now, and gives its result or its failure as a Mono. */
    public static <T> Mono<T> attempt(Supplier<? extends @Nullable T> work) {
        try {
            return Mono.justOrEmpty(work.get());
        } catch (OutOfMemoryError full) {
            return Mono.error(new AliasLimitException(
                    "the heap cannot hold the aliases; raise -Xmx, or lower Aliases.Builder.maxIndexBytes and maxEntryBytes",
                    null,
                    full));
        } catch (RuntimeException failure) {
            return Mono.error(failure);
        } catch (LinkageError broken) {
            return Mono.error(new AliasUnavailableException(
                    "a library that aliasent needs is missing or broken: " + broken, null, broken));
        }
    }

    /** Continues on a worker, without a hop if the value comes on one. */
    public <T> Mono<T> onWorker(Mono<T> source) {
        return source.flatMap(
                value -> Thread.currentThread().getName().startsWith(NAME) ? Mono.just(value) : call(() -> value));
    }

    public Mono<Void> pause(Duration duration) {
        if (duration.isZero()) {
            return Mono.empty();
        }
        return Mono.create(sink -> {
            ScheduledFuture<?> timer =
                    overflow.schedule(() -> sink.success(), duration.toNanos(), TimeUnit.NANOSECONDS);
            sink.onCancel(() -> timer.cancel(false));
        });
    }

    Scheduler scheduler() {
        return scheduler;
    }

    void retire() {
        pool.setKeepAliveTime(10, TimeUnit.MILLISECONDS);
        overflow.setKeepAliveTime(10, TimeUnit.MILLISECONDS);
    }
}
