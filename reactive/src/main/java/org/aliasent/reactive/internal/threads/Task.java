package org.aliasent.reactive.internal.threads;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/** A piece of work in a {@link Lane}. The work itself says where it may stop, and when it waits for a disk. */
public final class Task<T> {

    /** A call that a lost mount can hold for ever. */
    @FunctionalInterface
    public interface DiskCall<T> {
        T call() throws IOException;
    }

    private static final ThreadLocal<@Nullable Task<?>> CURRENT = new ThreadLocal<>();

    private final Lane lane;
    private final Supplier<? extends @Nullable T> work;
    private final AtomicReference<@Nullable Consumer<Mono<T>>> whenDone;
    private final Consumer<Throwable> fail;

    Task(Lane lane, Supplier<? extends @Nullable T> work, Consumer<Mono<T>> whenDone) {
        this.lane = lane;
        this.work = work;
        this.whenDone = new AtomicReference<>(whenDone);
        this.fail = thrown -> finish(Mono.error(Scope.explain(thrown)));
    }

    /** Throws if the calling thread's task was cancelled. An interrupt would also hit loggers and native modules. */
    public static void stopIfCancelled() {
        Task<?> task = CURRENT.get();
        if (task != null && task.whenDone.get() == null) {
            throw new CancellationException();
        }
    }

    /** Makes the call where the {@link Watchdog} sees it. If it hangs, the task fails and the lane goes on without it. */
    public static <T> T onDisk(Path file, DiskCall<T> call) throws IOException {
        stopIfCancelled();
        Task<?> task = CURRENT.get();
        if (task == null) {
            return call.call();
        }
        Thread worker = Thread.currentThread();
        Watchdog watchdog = task.lane.watchdog();
        // Each lambda has its own class, which so identifies the kind of call.
        Watchdog.Call kind = new Watchdog.Call(call.getClass(), file);
        watchdog.admit(kind);
        Disposable watch = watchdog.watch(kind, () -> 0, () -> {
            task.lane.replace(worker);
            task.fail.accept(watchdog.hang(file));
        });
        try {
            return call.call();
        } finally {
            watch.dispose();
        }
    }

    void run(@Nullable Throwable noThread) {
        try {
            if (noThread != null) {
                throw noThread;
            }
            CURRENT.set(this);
            T result = work.get();
            CURRENT.remove();
            finish(Mono.justOrEmpty(result));
        } catch (Throwable thrown) {
            CURRENT.remove();
            Threads.insist(fail, thrown);
        }
    }

    /** Passes on the first outcome, and ignores later ones. A null outcome cancels the task. */
    void finish(@Nullable Mono<T> outcome) {
        Consumer<Mono<T>> receiver = whenDone.getAndSet(null);
        if (receiver != null && outcome != null) {
            receiver.accept(outcome);
        }
    }
}
