package org.aliasent.reactive.internal.threads;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.vertx.core.Context;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * The threads that every {@code Aliases} shares. They are daemons, start on demand and end when idle. Neither pool has
 * a queue: subscribers may block, even on each other, and each {@link Lane} bounds its own use of the workers.
 */
public final class Threads {

    static final Duration IDLE = Duration.ofSeconds(2);

    /** No subscriber's code runs on them. */
    public static final Executor WORKERS = cached(daemons("aliasent-worker"));

    static final Executor SUBSCRIBERS = cached(daemons("aliasent-subscriber"));

    private static final ScheduledThreadPoolExecutor TIMER =
            new ScheduledThreadPoolExecutor(1, daemons("aliasent-timer"));

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(IDLE.toNanos(), NANOSECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private Threads() {}

    /** Completes on a worker. */
    public static Mono<Void> pause(Duration duration) {
        return Mono.create(sink -> sink.onCancel(after(duration, () -> WORKERS.execute(sink::success))));
    }

    /** The task must be brief: all timers wait for it. */
    static Disposable after(Duration delay, Runnable task) {
        ScheduledFuture<?> due = TIMER.schedule(task, delay.toNanos(), NANOSECONDS);
        return () -> due.cancel(false);
    }

    public static boolean isEventLoop() {
        return Context.isOnEventLoopThread() || Schedulers.isInNonBlockingThread();
    }

    static Executor cached(ThreadFactory threads) {
        return new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, IDLE.toNanos(), NANOSECONDS, new SynchronousQueue<>(), threads) {
            @Override
            public void execute(Runnable task) {
                try {
                    super.execute(task);
                } catch (OutOfMemoryError noMoreThreads) {
                    after(Duration.ofMillis(50), () -> execute(task));
                }
            }

            @Override
            protected void afterExecute(Runnable task, @Nullable Throwable failure) {
                Thread.currentThread().setContextClassLoader(Threads.class.getClassLoader());
            }
        };
    }

    /** A thread takes nothing from the caller who happens to start it. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static ThreadFactory daemons(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(null, task, name + "-" + count.incrementAndGet(), 0, false);
            thread.setContextClassLoader(Threads.class.getClassLoader());
            thread.setPriority(Thread.NORM_PRIORITY);
            thread.setDaemon(true);
            return thread;
        };
    }
}
