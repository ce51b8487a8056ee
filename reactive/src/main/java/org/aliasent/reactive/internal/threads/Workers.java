package org.aliasent.reactive.internal.threads;

import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * The executor for one kind of blocking work of one {@code Aliases}, so that no kind waits for another. It borrows the
 * shared threads only while it has work, since a process may have hundreds of instances.
 */
public final class Workers {

    /** No record, since linking its {@code equals} would add milliseconds to a first lookup. */
    private static final class Waiting {
        final Runnable call;
        final Consumer<Throwable> ifNoThread;

        Waiting(Runnable call, Consumer<Throwable> ifNoThread) {
            this.call = call;
            this.ifNoThread = ifNoThread;
        }
    }

    private final Lifetime lifetime;
    private final BooleanSupplier inPlace;

    private final Queue<Waiting> queue = new LinkedBlockingQueue<>();

    // Allocated beforehand, so that a full heap cannot strike between counting a thread and starting it.
    private final Runnable runQueue = this::runQueue;

    // These two are guarded by {@code this}.
    private long mostThreads;
    private int threads;

    private Workers(int mostThreads, Lifetime lifetime, BooleanSupplier inPlace) {
        this.mostThreads = mostThreads;
        this.lifetime = lifetime;
        this.inPlace = inPlace;
    }

    /** Further calls wait in a queue. While {@code inPlace} is true, work is done on the thread that asks for it. */
    public static Workers upTo(int threads, Lifetime lifetime, BooleanSupplier inPlace) {
        return new Workers(threads, lifetime, inPlace);
    }

    /** For work that is asked for one call at a time. */
    public static Workers unbounded(Lifetime lifetime, BooleanSupplier inPlace) {
        return new Workers(Integer.MAX_VALUE, lifetime, inPlace);
    }

    /** Runs the work at subscription. Unlike {@code subscribeOn} it never interrupts, and signals even an Error. */
    public <T> Mono<T> call(Supplier<? extends @Nullable T> work) {
        return Scope.await(done -> {
            BlockingCall<T> call = new BlockingCall<>(this, work, done);
            Waiting waiting = new Waiting(call, call::fail);
            if (isInPlace()) {
                call.run();
            } else {
                submit(waiting);
            }
            return () -> {
                call.cancel();
                queue.remove(waiting);
            };
        });
    }

    /** Runs work that nobody waits for, and that must be done even if no thread can start. */
    public void execute(Runnable work) {
        Runnable call = new BlockingCall<>(
                this,
                () -> {
                    work.run();
                    return null;
                },
                outcome -> {});
        submit(new Waiting(call, noThread -> call.run()));
    }

    private void submit(Waiting waiting) {
        queue.add(waiting);
        addThreadFor(waiting);
    }

    /** If no thread can start, that call fails. The next one then tries, since it may have counted on the same thread. */
    private void addThreadFor(@Nullable Waiting first) {
        for (Waiting waiting = first; waiting != null && reserveThread(); waiting = queue.peek()) {
            try {
                Pools.WORKERS.execute(runQueue);
                return;
            } catch (OutOfMemoryError noThread) {
                countThread(-1);
                if (queue.remove(waiting)) {
                    Scope.insist(waiting.ifNoThread, noThread);
                }
            }
        }
    }

    private synchronized boolean reserveThread() {
        boolean wanted = !queue.isEmpty() && threads < mostThreads;
        if (wanted) {
            countThread(1);
        }
        return wanted;
    }

    private void runQueue() {
        boolean ended = false;
        try {
            for (Waiting next = nextOrLeave(); next != null; next = nextOrLeave()) {
                next.call.run();
            }
            ended = true;
        } finally {
            if (!ended) {
                countThread(-1);
                addThreadFor(queue.peek());
            }
        }
    }

    /** Null if this thread is to go back to the shared pool. */
    private synchronized @Nullable Waiting nextOrLeave() {
        Waiting next = threads > mostThreads ? null : queue.poll();
        if (next == null) {
            countThread(-1);
        }
        return next;
    }

    private synchronized void countThread(int change) {
        threads += change;
        lifetime.countBusy(change);
    }

    public boolean isInPlace() {
        return inPlace.getAsBoolean();
    }

    public int queueLength() {
        return queue.size();
    }

    Lifetime lifetime() {
        return lifetime;
    }

    /** Allows a thread in place of one that hangs, or takes it away again. */
    void resize(int change) {
        synchronized (this) {
            mostThreads += change;
        }
        addThreadFor(queue.peek());
    }
}
