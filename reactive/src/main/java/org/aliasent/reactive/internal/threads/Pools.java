package org.aliasent.reactive.internal.threads;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Pools of daemon threads that end when idle. Reactor's bounded elastic scheduler keeps a thread until it is disposed
 * of, then rejects the last signals, and pins each task to a thread that a subscriber may be holding.
 */
public final class Pools {

    private static final long IDLE_MILLIS = 5000;
    private static final long RETIRED_IDLE_MILLIS = 10;

    private Pools() {}

    /** Rejects a task when the queue is full. */
    public static ThreadPoolExecutor queueing(String name, int threads, int queueLength) {
        return endWhenIdle(new ThreadPoolExecutor(
                threads, threads, 0, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>(queueLength), daemons(name)));
    }

    /** Hands a task to the thread that went idle last, which keeps a listing on warm cores instead of going round. */
    static ThreadPoolExecutor handingOff(String name, int threads, SynchronousQueue<Runnable> idle, Executor whenBusy) {
        return new ThreadPoolExecutor(
                0,
                threads,
                IDLE_MILLIS,
                TimeUnit.MILLISECONDS,
                idle,
                daemons(name),
                (task, busy) -> whenBusy.execute(task));
    }

    static ThreadPoolExecutor endWhenIdle(ThreadPoolExecutor pool) {
        pool.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** Ends the idle threads now, but still takes work. */
    static void retire(ThreadPoolExecutor... pools) {
        for (ThreadPoolExecutor pool : pools) {
            pool.setKeepAliveTime(RETIRED_IDLE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    static boolean isCurrent(ThreadPoolExecutor pool) {
        return Thread.currentThread() instanceof PoolThread thread && thread.factory.equals(pool.getThreadFactory());
    }

    static ThreadFactory daemons(String name) {
        AtomicInteger count = new AtomicInteger();
        return new ThreadFactory() {
            @Override
            public Thread newThread(Runnable task) {
                return new PoolThread(this, task, name + "-" + count.incrementAndGet());
            }
        };
    }

    private static final class PoolThread extends Thread {
        final ThreadFactory factory;

        PoolThread(ThreadFactory factory, Runnable task, String name) {
            super(task, name);
            this.factory = factory;
            setDaemon(true);
        }
    }
}
