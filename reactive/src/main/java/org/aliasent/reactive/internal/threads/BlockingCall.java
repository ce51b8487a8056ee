package org.aliasent.reactive.internal.threads;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** One call of some {@link Workers}. The work itself says where it may stop, and when it waits for a disk. */
public final class BlockingCall<T> implements Runnable {

    /** A call that a lost mount can hold for ever. */
    @FunctionalInterface
    public interface DiskCall<T, E extends Exception> {
        T call() throws E;
    }

    /** A {@link DiskCall} on one file, which it must reach by the path that it is given. */
    @FunctionalInterface
    public interface FileCall<T, E extends Exception> {
        T call(Path absolute) throws E;
    }

    private static final ThreadLocal<@Nullable BlockingCall<?>> CURRENT = new ThreadLocal<>();

    private final Workers workers;
    private final Supplier<? extends @Nullable T> work;

    /** Null once the call has ended, has hung or is cancelled. */
    private final AtomicReference<@Nullable Consumer<Mono<T>>> receiver;

    /** Allocated beforehand, since it is needed when the heap is full. */
    private final Consumer<Throwable> fail = this::fail;

    BlockingCall(Workers workers, Supplier<? extends @Nullable T> work, Consumer<Mono<T>> receiver) {
        this.workers = workers;
        this.work = work;
        this.receiver = new AtomicReference<>(receiver);
    }

    /** Whether nobody waits for this thread's work any more. An interrupt would also hit loggers and native modules. */
    public static boolean isCancelled() {
        BlockingCall<?> current = CURRENT.get();
        return current != null && current.receiver.get() == null;
    }

    public static void stopIfCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }

    public static void sleep(Duration duration) {
        long end = System.nanoTime() + duration.toNanos();
        for (long left = duration.toNanos(); left > 0; left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
        stopIfCancelled();
    }

    /** Waits for the future, and says whether it has succeeded or failed by then. */
    public static boolean isDoneWithin(Duration time, CompletableFuture<?> future) {
        try {
            future.get(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException | InterruptedException toldByTheFuture) {
            // An interrupt is not restored, since the library interrupts nobody and the caller would only spin.
        }
        return future.isDone();
    }

    /**
     * Makes the call where the {@link Watchdog} sees it. If it hangs, the work fails and its workers go on without it.
     *
     * <p>The call gets the absolute path, so that all calls on a file agree. The kernel would resolve a relative one in a
     * working directory that was moved aside, and Vert.x would try the class path.
     */
    public static <T, E extends Exception> T onDisk(Path file, FileCall<T, E> call) throws E {
        stopIfCancelled();
        // Each lambda has its own class, which so identifies the kind of call.
        Watchdog.Call kind = new Watchdog.Call(call.getClass(), file);
        BlockingCall<?> current = CURRENT.get();
        if (current != null) {
            current.watchdog().admit(kind);
        }
        T result = watched(kind, () -> call.call(file.toAbsolutePath()));
        stopIfCancelled();
        return result;
    }

    /** As {@link #onDisk}, for a call that must be made even after a cancel or many hangs, such as a close. */
    public static <T, E extends Exception> T watched(Watchdog.Call kind, DiskCall<T, E> call) throws E {
        BlockingCall<?> current = CURRENT.get();
        return current == null ? call.call() : current.watch(kind, call);
    }

    private Watchdog watchdog() {
        return workers.lifetime().watchdog();
    }

    private <R, E extends Exception> R watch(Watchdog.Call kind, DiskCall<R, E> call) throws E {
        Disposable.Composite untilItReturns = Disposables.composite();
        untilItReturns.add(watchdog().watch(kind, () -> 0, () -> {
            fail(watchdog().hang(kind.file()));
            workers.resize(1);
            Disposable shrink = () -> workers.resize(-1);
            untilItReturns.add(shrink);
        }));
        try {
            return call.call();
        } finally {
            untilItReturns.dispose();
        }
    }

    @Override
    public void run() {
        try {
            finish(Mono.justOrEmpty(perform()));
        } catch (Throwable thrown) {
            Scope.insist(fail, thrown);
        }
    }

    private @Nullable T perform() {
        try {
            CURRENT.set(this);
            stopIfCancelled();
            return work.get();
        } finally {
            CURRENT.remove();
        }
    }

    void cancel() {
        receiver.set(null);
    }

    void fail(Throwable thrown) {
        finish(Mono.error(Scope.explain(thrown)));
    }

    /** Passes on the first outcome, and ignores later ones. */
    private void finish(Mono<T> outcome) {
        Consumer<Mono<T>> waiting = receiver.getAndSet(null);
        if (waiting != null) {
            waiting.accept(outcome);
        }
    }
}
