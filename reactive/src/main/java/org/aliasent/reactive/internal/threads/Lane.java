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
    // Made beforehand, so that a full heap cannot come between counting a worker and starting it.
    private final Consumer<Throwable> noWorker = this::drain;
    private final Runnable worker;

    // Guarded by this.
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

    /** Unlike {@code subscribeOn} it never interrupts, and whatever the work throws is an ordinary error. */
    public <T> Mono<T> call(Supplier<? extends @Nullable T> work) {
        return submit(work, false);
    }

    /** For the step after one in this lane. It stays on that thread, where waking another would leave a core idle. */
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

    /** True if it needs another worker, which is then counted already. */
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

    /** If no worker could start, the thread that found that out takes its place, and fails the tasks. */
    private void drain(@Nullable Throwable noThread) {
        synchronized (this) {
            // A thread that works in this lane already will come to the tasks by itself.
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

    /** Gives the place of a worker that hangs to another. */
    void replace(Thread hung) {
        synchronized (this) {
            if (!running.remove(hung)) {
                return;
            }
        }
        Threads.WORKERS.execute(worker, noWorker);
    }
}
