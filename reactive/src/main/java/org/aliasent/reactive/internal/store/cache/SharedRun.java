package org.aliasent.reactive.internal.store.cache;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.publisher.Signal;

/**
 * Work that runs once for all who want it meanwhile, and answers them in the order in which they came. Unlike a {@code
 * CompletableFuture}, it lets go of one who cancels.
 */
public final class SharedRun<T> {

    private final class Run {
        final Set<MonoSink<Signal<T>>> waiting = new LinkedHashSet<>();
        final Disposable.Swap subscription = Disposables.swap();
        volatile @Nullable Thread starter;
    }

    private final Mono<T> work;
    private final boolean needsWaiters;
    private volatile @Nullable Run running;

    private SharedRun(Mono<T> work, boolean needsWaiters) {
        this.work = work;
        this.needsWaiters = needsWaiters;
    }

    /** For work whose result is kept, so that it is worth finishing for those who come later. */
    public static <T> SharedRun<T> toItsEnd(Mono<T> work) {
        return new SharedRun<>(work, false);
    }

    public static <T> SharedRun<T> whileWanted(Mono<T> work) {
        return new SharedRun<>(work, true);
    }

    /** The outcome of the run that is under way, or of a new one. */
    public Mono<T> join() {
        return Mono.<Signal<T>>create(this::enter).dematerialize();
    }

    void startIfIdle() {
        if (running == null) {
            enter(null);
        }
    }

    private void enter(@Nullable MonoSink<Signal<T>> waiter) {
        Run run;
        boolean first;
        synchronized (this) {
            first = running == null;
            run = Objects.requireNonNullElseGet(running, Run::new);
            running = run;
            if (waiter != null) {
                run.waiting.add(waiter);
            }
        }
        if (waiter != null) {
            waiter.onCancel(() -> leave(run, waiter));
        }
        if (first) {
            run.starter = Thread.currentThread();
            run.subscription.update(work.materialize().subscribe(outcome -> finish(run, outcome, waiter)));
            run.starter = null;
        }
    }

    private void leave(Run run, MonoSink<Signal<T>> waiter) {
        synchronized (this) {
            run.waiting.remove(waiter);
            if (!needsWaiters || !run.waiting.isEmpty()) {
                return;
            }
            end(run);
        }
        run.subscription.dispose();
    }

    private void finish(Run run, Signal<T> outcome, @Nullable MonoSink<Signal<T>> first) {
        List<MonoSink<Signal<T>>> waiting = end(run);
        // If the work was done in place, so is the first one's answer, and its code may block.
        if (Thread.currentThread().equals(run.starter) && first != null && waiting.remove(first)) {
            waiting.add(first);
        }
        waiting.forEach(waiter -> waiter.success(outcome));
    }

    private synchronized List<MonoSink<Signal<T>>> end(Run run) {
        if (run.equals(running)) {
            running = null;
        }
        return new ArrayList<>(run.waiting);
    }
}
