package org.aliasent.reactive.internal.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.vertx.core.Context;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.aliasent.reactive.internal.compat.ClassPath;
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
    static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(50);
    private static final int ATTEMPTS = 20;
    /** The attempts outlast {@link #IDLE}, since one pool's idle threads may be all that keeps the other short. */
    private static final int ATTEMPTS_TO_START = 60;

    /** The threads for loading and walking. No subscriber's code runs on them. */
    public static final Pool WORKERS = new Pool("aliasent-worker");

    static final Pool SUBSCRIBERS = new Pool("aliasent-subscriber");

    private static final ScheduledThreadPoolExecutor TIMER =
            new ScheduledThreadPoolExecutor(1, daemons("aliasent-timer"));
    private static final Consumer<Runnable> RUN = Runnable::run;
    private static final Runnable START_TIMER = Threads::startTimer;
    private static int openInstances;

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(IDLE.toMillis(), MILLISECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private Threads() {}

    /** Counts an {@code Aliases} that is made or closed. While none is open, idle threads end at once. */
    static synchronized void countOpen(int change) {
        openInstances += change;
        long idle = openInstances > 0 ? IDLE.toMillis() : 1;
        List.of(WORKERS, SUBSCRIBERS, TIMER).forEach(pool -> pool.setKeepAliveTime(idle, MILLISECONDS));
    }

    static synchronized boolean isAnyOpen() {
        return openInstances > 0;
    }

    /** Completes on a worker after the duration. */
    public static Mono<Void> pause(Duration duration) {
        return Scope.await(done -> after(duration, () -> WORKERS.execute(() -> done.accept(Mono.empty()))));
    }

    /** Runs the task on the timer's one thread after the delay, so the task must be brief. */
    static synchronized Disposable after(Duration delay, Runnable task) {
        // Start the thread first: if schedule failed to start it, it would throw and yet keep the task.
        startTimer();
        ScheduledFuture<?> due = TIMER.schedule(() -> insist(RUN, task), delay.toMillis(), MILLISECONDS);
        return () -> due.cancel(false);
    }

    /** Synchronized, since the pool counts a thread that is still starting, and a second caller would rely on it. */
    private static synchronized void startTimer() {
        TIMER.prestartCoreThread();
    }

    public static boolean isEventLoop() {
        return (ClassPath.hasVertx() && Context.isOnEventLoopThread()) || Schedulers.isInNonBlockingThread();
    }

    /** Retries a step that ends a call while the heap is full: for ever on our threads, for a second on others. */
    public static <T> void insist(Consumer<T> step, T argument) {
        for (int failures = 0; ; failures++) {
            try {
                if (failures > 0) {
                    LockSupport.parkNanos(BETWEEN_ATTEMPTS.toNanos());
                }
                step.accept(argument);
                return;
            } catch (OutOfMemoryError full) {
                if (failures >= ATTEMPTS && !(Thread.currentThread() instanceof Daemon)) {
                    throw full;
                }
            }
        }
    }

    /** Starts a thread for a task if none is idle. While the process may have no more, it tries again for three seconds. */
    public static final class Pool extends ThreadPoolExecutor {

        private Pool(String name) {
            super(0, Integer.MAX_VALUE, IDLE.toMillis(), MILLISECONDS, new SynchronousQueue<>(), daemons(name));
        }

        /** Runs the task on a pool thread. If none can be started, it runs on the thread that found that out. */
        @Override
        public void execute(Runnable task) {
            execute(task, noThread -> task.run());
        }

        void execute(Runnable task, Consumer<Throwable> otherwise) {
            attempt(task, otherwise, ATTEMPTS_TO_START);
        }

        private void attempt(Runnable task, Consumer<Throwable> otherwise, int attemptsLeft) {
            try {
                super.execute(task);
            } catch (Error noThread) {
                try {
                    if (attemptsLeft == 0) {
                        throw noThread;
                    }
                    after(BETWEEN_ATTEMPTS, () -> attempt(task, otherwise, attemptsLeft - 1));
                } catch (Error noRetry) {
                    insist(otherwise, noThread);
                }
            }
        }

        @Override
        protected void afterExecute(Runnable task, @Nullable Throwable failure) {
            Thread.currentThread().setContextClassLoader(Threads.class.getClassLoader());
        }
    }

    /** Before Java 24, a thread that is not made under doPrivileged keeps the class loaders of its maker's stack. */
    @SuppressWarnings("removal")
    static ThreadFactory daemons(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            PrivilegedAction<Thread> make = () -> new Daemon(task, name + "-" + count.incrementAndGet());
            return Runtime.version().feature() < 24 ? AccessController.doPrivileged(make) : make.run();
        };
    }

    /** A thread that inherits no class loader, priority or thread-local from the caller who happens to start it. */
    private static final class Daemon extends Thread {

        @SuppressWarnings("ThreadPriorityCheck")
        Daemon(Runnable task, String name) {
            super(null, task, name, 0, false);
            setContextClassLoader(Threads.class.getClassLoader());
            setPriority(NORM_PRIORITY);
            setDaemon(true);
        }

        /** Restarts the timer if this thread dies of a full heap, as even an idle one can on Java 17. */
        @Override
        public void run() {
            try {
                super.run();
            } catch (OutOfMemoryError full) {
                insist(RUN, START_TIMER);
            }
        }
    }
}
