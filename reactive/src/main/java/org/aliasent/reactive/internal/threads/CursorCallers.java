package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.internal.ListingCursor;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;

/** Where the calls of one cursor are answered: each on its caller's Vert.x context, which gets a turn now and then. */
public final class CursorCallers {

    // Reachability is polled, because a Cleaner would keep a thread for as long as the JVM runs.
    private static final Duration BETWEEN_REACHABILITY_CHECKS = Duration.ofMillis(500);

    /** How many calls may nest before a hop. A callback that asks for the next entry grows the stack. */
    private static final int MOST_IN_A_ROW = 64;

    /** An answer that a coroutine may take only after it has let its Vert.x context do other work. */
    public record AfterATurn(SubscriberContext subscriber, Runnable answer) implements Runnable {

        /** Resumes from a subscriber thread, since the coroutine may be blocking its context with runBlocking. */
        public void resumeFromAnotherThread(Runnable coroutine) {
            Runnable resume = () -> {
                subscriber.pauseIfDue();
                coroutine.run();
            };
            Pools.execute(Pools.SUBSCRIBERS, resume, noThread -> coroutine.run());
        }

        @Override
        public void run() {
            answer.run();
        }
    }

    private final Function<SubscriberContext, Flux<Iterable<AliasEnt>>> listing;
    private final Lifetime lifetime;

    // This and {@link #inARow} are only hints, so races between callers do no harm.
    private SubscriberContext lastSubscriber = new SubscriberContext(null);
    private int inARow;

    CursorCallers(Function<SubscriberContext, Flux<Iterable<AliasEnt>>> listing, Lifetime lifetime) {
        this.listing = listing;
        this.lifetime = lifetime;
    }

    ListingCursor.Caller current(@Nullable Executor coroutine) {
        if (lifetime.isClosed()) {
            throw Lifetime.closedError();
        }
        return new Caller(coroutine);
    }

    private static Disposable cancelWhenUnreachable(BaseSubscriber<?> pass, Reference<?> cursor) {
        return Pools.pause(BETWEEN_REACHABILITY_CHECKS)
                .repeat(() -> cursor.get() != null)
                .subscribe(
                        null,
                        noTimer -> pass.onError(DefinitiveException.unwrap(noTimer)),
                        () -> Pools.execute(Pools.SUBSCRIBERS, pass::cancel, noThread -> pass.cancel()));
    }

    private final class Caller implements ListingCursor.Caller {
        private final @Nullable Context context = CurrentContext.fromVertx();
        private final @Nullable Executor coroutine;
        private @Nullable Thread asking;

        Caller(@Nullable Executor coroutine) {
            this.coroutine = coroutine;
        }

        @Override
        public void subscribe(Runnable subscription) {
            int before = inARow++;
            boolean yields = before >= (coroutine == null ? MOST_IN_A_ROW : BatchEmitter.ITEMS_PER_TURN);
            boolean mayStay = coroutine != null || context != null || SubscriberContext.mayBlock();
            asking = mayStay && !yields ? Thread.currentThread() : null;
            subscription.run();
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
        public void open(BaseSubscriber<Iterable<AliasEnt>> pass, Reference<AliasCursor> cursor) {
            SubscriberContext opener = new SubscriberContext(context);
            Disposable watch = cancelWhenUnreachable(pass, cursor);
            Flux<Iterable<AliasEnt>> batches = listing.apply(opener).doFinally(end -> watch.dispose());
            if (isHere()) {
                opener.subscribe(false, () -> batches.subscribe(pass));
            } else {
                batches.subscribe(pass);
            }
        }

        @Override
        public void execute(Runnable answer) {
            Runnable afresh = () -> {
                inARow = 1;
                answer.run();
            };
            if (coroutine == null) {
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
