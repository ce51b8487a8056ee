package org.aliasent.reactive.internal.threads;

import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads for subscribers that have no Vert.x context. Those may block, even on each other, so no bound is safe.
 * But beyond the first few, a thread is added only when none comes free, so that a burst does not start thousands.
 */
final class SubscriberThreads implements Executor {

    private static final int EAGER_THREADS = 8;
    private static final long PATIENCE_MILLIS = 2;

    private final SynchronousQueue<Runnable> idle = new SynchronousQueue<>();
    private final ThreadPoolExecutor extra =
            Pools.handingOff("aliasent-subscriber-extra", Integer.MAX_VALUE, idle, this);
    private final ThreadPoolExecutor backlog = Pools.queueing("aliasent-subscriber-backlog", 1, Integer.MAX_VALUE);
    private final ThreadPoolExecutor eager = Pools.handingOff(
            "aliasent-subscriber", EAGER_THREADS, idle, task -> backlog.execute(() -> awaitThread(task)));

    @Override
    public void execute(Runnable task) {
        eager.execute(task);
    }

    private void awaitThread(Runnable task) {
        try {
            if (idle.offer(task, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
        extra.execute(task);
    }

    void retire() {
        Pools.retire(eager, backlog, extra);
    }
}
