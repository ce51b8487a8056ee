package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The executors that every {@code Aliases} shares. Their threads start on demand, and end when idle. */
public final class Pools {

    static final Duration IDLE = Duration.ofSeconds(2);

    /** It has no queue: {@link Workers} bound each kind of work. No subscriber's code runs here. */
    static final ThreadPoolExecutor WORKERS = unbounded("aliasent-worker");

    /** It has no queue either, since subscribers may block, even on each other. */
    static final ThreadPoolExecutor SUBSCRIBERS = unbounded("aliasent-subscriber");

    private static final ScheduledThreadPoolExecutor TIMER =
            new ScheduledThreadPoolExecutor(1, new Daemons("aliasent-timer"));

    static final List<ThreadPoolExecutor> SHARED = List.of(WORKERS, SUBSCRIBERS, TIMER);

    private static int openInstances;

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(IDLE.toMillis(), TimeUnit.MILLISECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private Pools() {}

    private static ThreadPoolExecutor unbounded(String name) {
        return new ThreadPoolExecutor(
                0,
                Integer.MAX_VALUE,
                IDLE.toMillis(),
                TimeUnit.MILLISECONDS,
                new SynchronousQueue<>(),
                new Daemons(name)) {
            @Override
            protected void afterExecute(Runnable task, @Nullable Throwable failure) {
                Thread.currentThread().setContextClassLoader(Pools.class.getClassLoader());
            }
        };
    }

    /** Counts an {@code Aliases} that is made or closed. While none is open, idle threads end at once. */
    static synchronized void countOpen(int change) {
        openInstances += change;
        // No pool is ever shut down, since the files of a closed Aliases must still be closed on one.
        long idleMillis = openInstances > 0 ? IDLE.toMillis() : 1;
        SHARED.forEach(pool -> pool.setKeepAliveTime(idleMillis, TimeUnit.MILLISECONDS));
    }

    static synchronized boolean isAnyOpen() {
        return openInstances > 0;
    }

    /** Runs the task on a shared worker; or here, if no thread can start. */
    public static void onAWorker(Runnable task) {
        execute(WORKERS, task, noThread -> task.run());
    }

    static void execute(ThreadPoolExecutor pool, Runnable task, Consumer<Throwable> ifNoThread) {
        try {
            pool.execute(task);
        } catch (OutOfMemoryError noThread) {
            Scope.insist(ifNoThread, noThread);
        }
    }

    /** Completes on a worker after the duration. */
    public static Mono<Void> pause(Duration duration) {
        return Scope.await(done -> after(duration, () -> onAWorker(() -> done.accept(Mono.empty()))));
    }

    /** Runs the task on the timer's one thread after the delay, so the task must be brief. */
    static Disposable after(Duration delay, Runnable task) {
        // If schedule failed to start the thread, it would throw and yet keep the task.
        TIMER.prestartCoreThread();
        ScheduledFuture<?> due = TIMER.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
        return () -> due.cancel(false);
    }

    public static boolean isEventLoop() {
        return (ClassPath.hasVertx() && Context.isOnEventLoopThread()) || Schedulers.isInNonBlockingThread();
    }
}
