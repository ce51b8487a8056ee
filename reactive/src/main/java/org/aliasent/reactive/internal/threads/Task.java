package org.aliasent.reactive.internal.threads;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A piece of work in a {@link Lane}. The work itself says where it may stop, and when it waits for a disk. */
public final class Task {

    /** A call that a lost mount can hold for ever. */
    @FunctionalInterface
    public interface DiskCall<T> {
        T call() throws IOException;
    }

    private record Wait(Path file, long since) {}

    private static final ThreadLocal<@Nullable Task> CURRENT = new ThreadLocal<>();

    private final Supplier<?> work;
    private final AtomicReference<@Nullable Consumer<Mono<?>>> whenDone;
    private volatile @Nullable Wait wait;

    Task(Supplier<?> work, Consumer<Mono<?>> whenDone) {
        this.work = work;
        this.whenDone = new AtomicReference<>(whenDone);
    }

    /** Ends the calling thread's task if nobody wants it any more. An interrupt would also hit loggers and modules. */
    public static void stopIfCancelled() {
        Task task = CURRENT.get();
        if (task != null && task.whenDone.get() == null) {
            throw new CancellationException();
        }
    }

    /** Makes the call where the lane can see how long it takes. */
    public static <T> T onDisk(Path file, DiskCall<T> call) throws IOException {
        stopIfCancelled();
        Task task = CURRENT.get();
        if (task == null) {
            return call.call();
        }
        task.wait = new Wait(file, System.nanoTime());
        try {
            return call.call();
        } finally {
            task.wait = null;
        }
    }

    /** Does the work now. Reactor would throw these errors on, and so leave the subscriber waiting. */
    public static <T> Mono<T> attempt(Supplier<? extends @Nullable T> work) {
        try {
            return Mono.justOrEmpty(work.get());
        } catch (OutOfMemoryError failure) {
            return Mono.error(heapFull(failure));
        } catch (RuntimeException | LinkageError failure) {
            return Mono.error(failure instanceof LinkageError broken ? ClassPath.explain(broken) : failure);
        }
    }

    static AliasLimitException heapFull(OutOfMemoryError cause) {
        return new AliasLimitException(
                "the heap cannot hold the aliases; raise -Xmx, or lower Aliases.Builder.maxIndexBytes and maxEntryBytes",
                null,
                cause);
    }

    void run() {
        CURRENT.set(this);
        Mono<?> outcome = attempt(work);
        CURRENT.remove();
        finish(outcome);
    }

    /** Only the first outcome counts. Null cancels. */
    void finish(@Nullable Mono<?> outcome) {
        Consumer<Mono<?>> receiver = whenDone.getAndSet(null);
        if (receiver != null && outcome != null) {
            receiver.accept(outcome);
        }
    }

    /** The file for which it has waited that long, if any. */
    @Nullable
    Path stuckOn(Duration patience) {
        Wait now = wait;
        return now != null && System.nanoTime() - now.since() > patience.toNanos() ? now.file() : null;
    }
}
