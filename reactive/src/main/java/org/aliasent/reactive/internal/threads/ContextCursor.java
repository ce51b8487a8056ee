package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.internal.CursorState;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;

/** A cursor that answers each call on the caller's Vert.x context, and closes itself once it is unreachable. */
final class ContextCursor implements AliasCursor {

    // Reachability is polled, because a Cleaner would keep a thread for as long as the JVM runs.
    private static final Duration BETWEEN_REACHABILITY_CHECKS = Duration.ofMillis(500);
    /** How many calls may nest before a hop. A callback that asks for the next entry grows the stack. */
    private static final int MOST_IN_A_ROW = 64;

    private final CursorState state = new CursorState();
    private final Function<SubscriberContext, Flux<Iterable<AliasEnt>>> listing;
    private final Lifetime lifetime;
    // This and {@link #inARow} are only hints, so races between callers do no harm.
    private SubscriberContext lastSubscriber = new SubscriberContext(null);
    private int inARow;

    ContextCursor(Function<SubscriberContext, Flux<Iterable<AliasEnt>>> listing, Lifetime lifetime) {
        this.listing = listing;
        this.lifetime = lifetime;
    }

    @Override
    public Mono<Void> rewind() {
        return state.rewind();
    }

    @Override
    public Mono<AliasEnt> next() {
        return CursorState.call(actual -> {
            if (lifetime.isClosed()) {
                Operators.error(actual, Lifetime.closedError());
            } else {
                new Caller(actual).ask(actual);
            }
        });
    }

    @Override
    public Mono<Void> close() {
        return state.close();
    }

    /** Static, so that the open listing does not keep the cursor reachable. */
    private static Disposable closeWhenUnreachable(Reference<?> cursor, CursorState state, Subscriber<?> pass) {
        return Threads.pause(BETWEEN_REACHABILITY_CHECKS)
                .repeat(() -> cursor.get() != null)
                .subscribe(
                        null,
                        noTimer -> pass.onError(DefinitiveException.unwrap(noTimer)),
                        () -> Threads.SUBSCRIBERS.execute(() -> state.close().subscribe()));
    }

    /** One call. As an inner class it keeps the cursor reachable while the call waits. */
    private final class Caller implements CursorState.Caller, Executor {

        private final @Nullable Context context = CurrentContext.fromVertx();
        private final @Nullable Executor coroutine;
        private @Nullable Thread asking;

        Caller(CoreSubscriber<?> actual) {
            coroutine = CursorState.executorOf(actual);
        }

        void ask(CoreSubscriber<? super AliasEnt> actual) {
            int before = inARow++;
            boolean yields = before >= (coroutine == null ? MOST_IN_A_ROW : BatchEmitter.ITEMS_PER_TURN);
            boolean mayStay = coroutine != null || context != null || SubscriberContext.mayBlock();
            asking = mayStay && !yields ? Thread.currentThread() : null;
            state.next(actual, this);
            asking = null;
            // On a Vert.x context all calls count, so that its other tasks get to run. Elsewhere only nested ones do.
            if (!SubscriberContext.isOn(context)) {
                inARow = before;
            }
        }

        @Override
        public boolean isHere() {
            return Thread.currentThread().equals(asking);
        }

        @Override
        public void open(CoreSubscriber<Iterable<AliasEnt>> pass) {
            SubscriberContext opener = new SubscriberContext(context);
            Disposable watch = closeWhenUnreachable(new WeakReference<>(ContextCursor.this), state, pass);
            Flux<Iterable<AliasEnt>> batches = listing.apply(opener).doFinally(end -> watch.dispose());
            if (isHere()) {
                opener.subscribe(false, () -> batches.subscribe(pass));
            } else {
                batches.subscribe(pass);
            }
        }

        @Override
        public Executor executor() {
            return this;
        }

        @Override
        public void execute(Runnable answer) {
            Runnable afresh = () -> {
                inARow = 1;
                answer.run();
            };
            if (isHere()) {
                answer.run();
            } else if (coroutine == null) {
                subscriber().executeAfterATurn(afresh);
            } else {
                coroutine.execute(context == null ? afresh : new AfterATurn(subscriber(), afresh));
            }
        }

        /** Reuses the last caller's SubscriberContext if it can, since that knows when its event loop last paused. */
        private SubscriberContext subscriber() {
            SubscriberContext known = lastSubscriber;
            known = Objects.equals(known.vertxContext(), context) ? known : new SubscriberContext(context);
            lastSubscriber = known;
            return known;
        }
    }
}
