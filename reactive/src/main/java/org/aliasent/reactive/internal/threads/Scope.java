package org.aliasent.reactive.internal.threads;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * The work of one subscription or one shared run, which finds it in the Reactor Context. Reactor rethrows an {@link
 * Error} and signals nothing, so every step of the work runs through its scope, which aborts if one is thrown.
 */
public final class Scope {

    private static final int ATTEMPTS = 20;
    private static final long NANOS_BETWEEN_ATTEMPTS = 50_000_000;

    private static final Scope NONE = new Scope(thrown -> Operators.onErrorDropped(thrown, Context.empty()));

    private final Disposable.Composite held = Disposables.composite();
    private final Consumer<Throwable> abort;
    private volatile boolean awaited;

    /** {@code abort} may be called more than once. */
    public Scope(Consumer<Throwable> abort) {
        this.abort = abort;
    }

    public static Scope of(ContextView view) {
        return view.hasKey(Scope.class) ? view.get(Scope.class) : NONE;
    }

    public Context in(Context context) {
        return context.put(Scope.class, this);
    }

    /** Disposes of the resource when the scope closes. If it is closed already, does so now and returns false. */
    public boolean hold(Disposable resource) {
        return held.add(resource);
    }

    public void close() {
        held.dispose();
    }

    public boolean isClosed() {
        return held.isDisposed();
    }

    /** Whether the subscriber has demand, and has had all that the work has given so far. */
    public boolean isAwaited() {
        return awaited;
    }

    void setAwaited(boolean awaited) {
        this.awaited = awaited;
    }

    public <T> void run(Consumer<T> step, T argument) {
        try {
            step.accept(argument);
        } catch (Throwable thrown) {
            abort(thrown);
        }
    }

    public void abort(Throwable reason) {
        insist(abort, reason);
    }

    /**
     * Takes a step that ends a call, again and again while the heap is full; on a caller's thread, for a second. A call
     * that never ended would hold up all who share it, long after the heap is free again.
     */
    static <T> void insist(Consumer<T> step, T argument) {
        for (int attempt = 1; ; attempt++) {
            try {
                // Inside the try, since the first use of a class needs heap too.
                if (attempt > 1) {
                    LockSupport.parkNanos(NANOS_BETWEEN_ATTEMPTS);
                }
                step.accept(argument);
                return;
            } catch (OutOfMemoryError full) {
                if (attempt >= ATTEMPTS && !Daemons.isCurrent()) {
                    throw full;
                }
            }
        }
    }

    /** Turns an {@link Error} into an exception that no service switch passes by. Other failures stay as they are. */
    public static Throwable explain(Throwable failure) {
        if (failure instanceof OutOfMemoryError
                && !String.valueOf(failure.getMessage()).contains("native thread")) {
            return new AliasLimitException(
                    "the heap cannot hold the aliases; raise -Xmx",
                    new Advice("or lower a limit such as", "maxIndexBytes"),
                    null,
                    failure);
        }
        return failure instanceof Error
                ? new DefinitiveException(new AliasUnavailableException(ClassPath.describe(failure), null, failure))
                : failure;
    }

    /**
     * The way from a callback back into the work. {@code start} is given what takes the outcome, and returns what
     * cancels it. A failure travels as a value, so that one that comes after a cancel is discarded rather than logged.
     */
    public static <T> Mono<T> await(Function<Consumer<Mono<T>>, Disposable> start) {
        // Not Mono.create, whose sink catches an Error from downstream and drops it.
        return new Mono<Mono<T>>() {
            @Override
            public void subscribe(CoreSubscriber<? super Mono<T>> actual) {
                Disposable.Swap work = Disposables.swap();
                Operators.MonoSubscriber<?, Mono<T>> sink = new Operators.MonoSubscriber<>(actual) {
                    @Override
                    public void cancel() {
                        super.cancel();
                        work.dispose();
                    }
                };
                Scope scope = of(actual.currentContext());
                Consumer<Mono<T>> resume = sink::complete;
                actual.onSubscribe(sink);
                try {
                    work.update(start.apply(outcome -> scope.run(resume, outcome)));
                } catch (Error notStarted) {
                    sink.complete(Mono.error(explain(notStarted)));
                }
            }
        }.flatMap(outcome -> outcome);
    }

    /**
     * Makes closing the scope cancel {@code holder} directly, since {@code concat}, {@code retry} and {@code
     * onErrorResume} can lose a cancel that comes as they subscribe. {@code using} drops a second cancel.
     */
    public static <T> Flux<T> guard(Flux<T> holder) {
        return Flux.deferContextual(view -> {
            Disposable.Composite held = of(view).held;
            Disposable.Swap cancel = Disposables.swap();
            return Flux.using(() -> cancel, same -> holder, held::remove).doOnSubscribe(subscription -> {
                cancel.update(subscription::cancel);
                held.add(cancel);
            });
        });
    }
}
