package org.aliasent.reactive.internal.threads;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;

/**
 * A queue of blocking work that uses a bounded number of workers, so that no kind of work waits for another. A task
 * that is cancelled leaves the queue. One whose disk gives no answer fails, and keeps its place until the call returns.
 */
public final class Lane {

    private static final Duration BETWEEN_INSPECTIONS = Duration.ofMillis(100);

    private final int width;
    private final Duration patience;
    private final BooleanSupplier inPlace;

    // Guarded by this.
    private final Set<Task> waiting = new LinkedHashSet<>();
    private final Map<Thread, Task> running = new HashMap<>();
    private int workers;
    private boolean inspecting;

    /** While {@code inPlace} is true, work is done on the thread that asks for it. */
    public Lane(int width, Duration patience, BooleanSupplier inPlace) {
        this.width = width;
        this.patience = patience;
        this.inPlace = inPlace;
    }

    /** Unlike {@code subscribeOn} it never interrupts, and a full heap is an ordinary error. */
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

    public synchronized boolean isCurrent() {
        return running.containsKey(Thread.currentThread());
    }

    public synchronized int queueLength() {
        return waiting.size();
    }

    public Duration patience() {
        return patience;
    }

    @SuppressWarnings("unchecked") // The outcome is that of the work, or an error.
    private <T> Mono<T> submit(Supplier<? extends @Nullable T> work, boolean mayStay) {
        return Mono.<Mono<?>>create(sink -> {
                    Task task = new Task(work, sink::success);
                    if (inPlace.getAsBoolean()) {
                        task.run();
                        return;
                    }
                    boolean needsWorker = enqueue(task, mayStay);
                    sink.onCancel(() -> end(task, null));
                    if (needsWorker) {
                        Threads.WORKERS.execute(this::drain);
                    }
                })
                .flatMap(outcome -> (Mono<T>) outcome);
    }

    private synchronized boolean enqueue(Task task, boolean mayStay) {
        waiting.add(task);
        if (workers == width || (mayStay && waiting.size() == 1 && isCurrent())) {
            return false;
        }
        workers++;
        if (!inspecting) {
            inspectLater();
        }
        return true;
    }

    private void end(Task task, @Nullable Mono<?> outcome) {
        synchronized (this) {
            waiting.remove(task);
        }
        task.finish(outcome);
    }

    private void drain() {
        for (Task task = next(); task != null; task = next()) {
            try {
                task.run();
            } catch (RuntimeException | Error thrownDownstream) {
                task.finish(Mono.error(thrownDownstream));
                Operators.onErrorDropped(thrownDownstream, reactor.util.context.Context.empty());
            }
        }
    }

    private synchronized @Nullable Task next() {
        if (waiting.isEmpty()) {
            running.remove(Thread.currentThread());
            workers--;
            return null;
        }
        Task first = waiting.iterator().next();
        waiting.remove(first);
        running.put(Thread.currentThread(), first);
        return first;
    }

    /** One timer for the lane, since one for each task would cost more than a {@code stat}. */
    private synchronized void inspectLater() {
        inspecting = workers > 0;
        if (inspecting) {
            Threads.after(BETWEEN_INSPECTIONS, () -> {
                Map<Task, Path> stuck = stuck();
                if (!stuck.isEmpty()) {
                    Threads.WORKERS.execute(() -> stuck.forEach((task, file) -> end(task, Mono.error(hang(file)))));
                }
                inspectLater();
            });
        }
    }

    /** The tasks that hang; and if those take the whole lane, the ones behind them. */
    private synchronized Map<Task, Path> stuck() {
        Map<Task, Path> stuck = new HashMap<>();
        running.values().forEach(task -> stuck.compute(task, (same, none) -> task.stuckOn(patience)));
        if (stuck.size() == width) {
            Path file = stuck.values().iterator().next();
            waiting.forEach(task -> stuck.put(task, file));
        }
        return stuck;
    }

    public AliasTryAgainException hang(Path file) {
        return new AliasTryAgainException(
                Excerpt.of(file) + ": its disk gave no answer in " + patience.toMillis()
                        + " ms; try again, or raise Aliases.Builder.serviceTimeout",
                file,
                new TimeoutException());
    }

    public static boolean isHang(@Nullable Throwable failure) {
        return failure instanceof AliasTryAgainException && failure.getCause() instanceof TimeoutException;
    }
}
