package org.aliasent.reactive.internal.threads;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * A queue of blocking work that uses a bounded number of workers, so that no kind of work waits for another. A task
 * that is cancelled leaves the queue. A worker that hangs on a disk is replaced.
 */
public final class Lane {

    private final int width;
    private final Watchdog watchdog;
    private final BooleanSupplier inPlace;
    // Allocated beforehand, so that a full heap cannot strike between counting a worker and starting it.
    private final Consumer<Throwable> noWorker = this::drain;
    private final Runnable worker;

    // This field and the two below are guarded by {@code this}.
    private final Set<Task<?>> waiting = new LinkedHashSet<>();
    private final Set<Thread> running = new HashSet<>();
    private int workers;

    /** While {@code inPlace} is true, work is done on the thread that asks for it. */
    public Lane(int width, Watchdog watchdog, BooleanSupplier inPlace) {
        this.width = width;
        this.watchdog = watchdog;
        this.inPlace = inPlace;
        this.worker = () -> Threads.insist(lane -> lane.drain(null), this);
    }

    /** Runs the work in this lane. Unlike {@code subscribeOn} it never interrupts, and signals even an Error. */
    public <T> Mono<T> call(Supplier<? extends @Nullable T> work) {
        return submit(work, false);
    }

    /** As {@link #call}, but stays on the calling worker if it is this lane's, which saves waking another. */
    public <T> Mono<T> callNext(Supplier<? extends @Nullable T> work) {
        return submit(work, true);
    }

    public Mono<Void> run(Runnable work) {
        return call(() -> {
            work.run();
            return null;
        });
    }

    public boolean isInPlace() {
        return inPlace.getAsBoolean();
    }

    public synchronized boolean isCurrent() {
        return running.contains(Thread.currentThread());
    }

    public synchronized int queueLength() {
        return waiting.size();
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    private <T> Mono<T> submit(Supplier<? extends @Nullable T> work, boolean mayStay) {
        return Scope.await(done -> {
            Task<T> task = new Task<>(this, work, done);
            if (isInPlace()) {
                task.run(null);
            } else if (enqueue(task, mayStay)) {
                Threads.WORKERS.execute(worker, noWorker);
            }
            return () -> cancel(task);
        });
    }

    /** Queues the task. Returns true if the caller must start another worker, which is counted already. */
    private synchronized boolean enqueue(Task<?> task, boolean mayStay) {
        waiting.add(task);
        boolean needsWorker = workers < width && !(mayStay && waiting.size() == 1 && isCurrent());
        workers += needsWorker ? 1 : 0;
        return needsWorker;
    }

    private synchronized void cancel(Task<?> task) {
        waiting.remove(task);
        task.finish(null);
    }

    /** Runs the queued tasks. If no worker could start, the caller fails them with {@code noThread} instead. */
    private void drain(@Nullable Throwable noThread) {
        synchronized (this) {
            // This thread is one of the lane's workers already, and will come to the tasks in its own loop.
            if (!running.add(Thread.currentThread()) && noThread != null) {
                workers--;
                return;
            }
        }
        for (Task<?> task = next(); task != null; task = next()) {
            task.run(noThread);
        }
    }

    private synchronized @Nullable Task<?> next() {
        if (waiting.isEmpty() || !isCurrent()) {
            workers -= running.remove(Thread.currentThread()) ? 1 : 0;
            return null;
        }
        Task<?> first = waiting.iterator().next();
        waiting.remove(first);
        return first;
    }

    /** Starts another worker in place of one that hangs. */
    void replace(Thread hung) {
        synchronized (this) {
            if (!running.remove(hung)) {
                return;
            }
        }
        Threads.WORKERS.execute(worker, noWorker);
    }
}
