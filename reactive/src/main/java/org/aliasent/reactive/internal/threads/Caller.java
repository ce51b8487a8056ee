package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** One subscriber's home: its Vert.x context if it has one, or else any of our workers. */
public final class Caller {

    private static final int ITEMS_PER_TURN = 1024;

    private final @Nullable Context context;
    private final Lifetime lifetime;
    private final Thread thread = Thread.currentThread();

    Caller(@Nullable Context context, Lifetime lifetime) {
        this.context = context;
        this.lifetime = lifetime;
    }

    @Nullable
    Context context() {
        return context;
    }

    /** Brings the answer home. One that is ready at subscription makes no hop. */
    public <T> Mono<T> deliver(Mono<T> answer) {
        return answer.or(lifetime.failWhenClosed())
                .materialize()
                .flatMap(signal ->
                        isHome() ? Mono.just(signal) : Mono.just(signal).publishOn(home()))
                .dematerialize();
    }

    /** Brings a stream home, with one hop for each batch. */
    public <T> Flux<T> deliver(Flux<? extends Iterable<T>> batches) {
        if (context == null) {
            return new HomeFlux<>(unpack(batches), this);
        }
        Flux<Iterable<T>> slices = onWorker(
                batches.concatMapDelayError(batch -> Flux.fromIterable(batch).buffer(ITEMS_PER_TURN), false, 1));
        // Each slice is asked of a worker once the one before is consumed, so the event loop turns in between.
        return new HomeFlux<>(slices.publishOn(home(), false, 1).hide().flatMapIterable(slice -> slice, 1), this);
    }

    /** As {@link #deliver(Flux)}, for a consumer that minds its own threads. */
    public <T> Flux<T> unpack(Flux<? extends Iterable<T>> batches) {
        return onWorker(batches).flatMapIterable(batch -> batch, 1);
    }

    /** Holds one batch, and hands it on from a worker; {@code hide} keeps operator fusion from skipping that hop. */
    private <T> Flux<Iterable<T>> onWorker(Flux<? extends Iterable<T>> batches) {
        return Flux.<Iterable<T>>from(batches)
                .onErrorResume(failure -> Mono.just(failing(failure)))
                .takeUntilOther(lifetime.failWhenClosed())
                .publishOn(lifetime.workers().scheduler(), false, 1)
                .hide();
    }

    /** An error as a batch waits its turn, where as a signal it would overtake the entries before it. */
    private static <T> Iterable<T> failing(Throwable failure) {
        return () -> {
            throw Exceptions.propagate(failure);
        };
    }

    /** For a stream whose items come from {@link #deliver(Flux)}: brings its end home too, and buffers nothing. */
    public <T> Flux<T> deliverEnd(Flux<T> source) {
        return new HomeFlux<>(
                source.onErrorResume(failure -> Mono.<T>error(failure).publishOn(home()))
                        .concatWith(Mono.<T>empty().publishOn(home())),
                this);
    }

    private Scheduler home() {
        return Schedulers.fromExecutor(this::execute);
    }

    private boolean isHome() {
        return context == null ? Thread.currentThread().equals(thread) : isOnContext();
    }

    boolean isOnContext() {
        // Inside executeBlocking the context is the same, but the thread is not.
        return context == null
                || (context.equals(Vertx.currentContext())
                        && context.isEventLoopContext() == Context.isOnEventLoopThread());
    }

    void execute(Runnable task) {
        if (context == null) {
            lifetime.workers().execute(task);
            return;
        }
        try {
            context.runOnContext(ignored -> task.run());
        } catch (RejectedExecutionException vertxClosed) {
            // A last signal on the wrong thread is better than none.
            lifetime.workers().execute(task);
        }
    }
}
