package org.aliasent.reactive.internal.store.cache;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Scope;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * Work that runs once for all who ask meanwhile, and answers them in order. Unlike a {@code CompletableFuture}, it lets
 * go of a subscriber who cancels. It fails when the {@code Aliases} closes or anything is thrown, and is empty if the
 * borrowed Vert.x starts to close.
 */
public final class SharedRun<T> {

    private final Mono<T> work;
    private final Lifetime lifetime;
    private final BooleanSupplier inPlace;
    private final boolean needsWaiters;
    private volatile @Nullable Run running;

    private SharedRun(Mono<T> work, Lifetime lifetime, BooleanSupplier inPlace, boolean needsWaiters) {
        this.work = work;
        this.lifetime = lifetime;
        this.inPlace = inPlace;
        this.needsWaiters = needsWaiters;
    }

    /**
     * Shares work that finishes even if all cancel, because its result is kept. While {@code inPlace} is true each
     * caller does the work alone, since one who joined would get the answer late and on another thread.
     */
    public static <T> SharedRun<T> toItsEnd(Mono<T> work, Lifetime lifetime, BooleanSupplier inPlace) {
        return new SharedRun<>(work, lifetime, inPlace, false);
    }

    public static <T> SharedRun<T> whileWanted(Mono<T> work, Lifetime lifetime) {
        return new SharedRun<>(work, lifetime, () -> false, true);
    }

    /** The outcome of the run that is under way, or of a new one. */
    public Mono<T> join() {
        return Scope.await(this::enter);
    }

    void startIfIdle() {
        if (running == null) {
            enter(outcome -> {});
        }
    }

    private Disposable enter(Consumer<Mono<T>> waiter) {
        boolean alone = inPlace.getAsBoolean();
        Run run;
        boolean first;
        synchronized (this) {
            Run shared = alone ? null : running;
            first = shared == null;
            run = shared == null ? new Run(waiter) : shared;
            run.waiting.add(waiter);
            running = alone ? running : run;
        }
        if (first) {
            run.start();
        }
        return () -> run.leave(waiter);
    }

    private final class Run {
        final Set<Consumer<Mono<T>>> waiting = new LinkedHashSet<>();
        private final Scope scope = new Scope(this::fail);
        private final Consumer<Mono<T>> firstWaiter;
        private volatile @Nullable Thread starter;

        Run(Consumer<Mono<T>> firstWaiter) {
            this.firstWaiter = firstWaiter;
        }

        void start() {
            starter = Thread.currentThread();
            try {
                lifetime.endShared(scope, () -> end(Mono.empty()));
                if (!scope.isClosed()) {
                    scope.hold(work.materialize()
                            .contextWrite(scope::in)
                            .subscribe(outcome -> end(Mono.just(outcome).dematerialize()), scope::abort));
                }
            } catch (Throwable thrown) {
                scope.abort(thrown);
            }
            starter = null;
        }

        void leave(Consumer<Mono<T>> waiter) {
            synchronized (SharedRun.this) {
                waiting.remove(waiter);
                if (!needsWaiters || !waiting.isEmpty()) {
                    return;
                }
                detach();
            }
            scope.close();
        }

        private void fail(Throwable thrown) {
            // Detach first, since that needs no memory and the heap may be full.
            detach();
            end(Mono.error(Scope.explain(thrown)));
        }

        /** Ends the run. It may be called again, and answers each waiter once. */
        private void end(Mono<T> outcome) {
            detach();
            scope.close();
            for (Consumer<Mono<T>> waiter = nextWaiter(); waiter != null; waiter = nextWaiter()) {
                waiter.accept(outcome);
            }
        }

        private void detach() {
            synchronized (SharedRun.this) {
                running = equals(running) ? null : running;
            }
        }

        /** The next waiter to answer. One who is still starting the run comes last, as its code may block here. */
        private @Nullable Consumer<Mono<T>> nextWaiter() {
            synchronized (SharedRun.this) {
                boolean starterWaits = Thread.currentThread().equals(starter) && waiting.size() > 1;
                Consumer<Mono<T>> next = waiting.stream()
                        .filter(waiter -> !(starterWaits && waiter.equals(firstWaiter)))
                        .findFirst()
                        .orElse(null);
                waiting.remove(next);
                return next;
            }
        }
    }
}
