package org.aliasent.internal;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasLimitException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.core.publisher.Signal;
import reactor.util.context.Context;

/**
 * The cursor of every database: a place in a listing, of which it holds one batch. The lock guards the state alone: no
 * subscriber and no publisher is called under it.
 */
public final class ListingCursor implements AliasCursor {

    /** The caller of one {@code next()}, and where it is answered. An entry is taken only there, so a cancel loses none. */
    public interface Caller extends Executor {

        /** Whether the call may be answered now, on this thread. */
        boolean isHere();

        /** Subscribes {@code pass} to the listing. Only the first call after a rewind is asked to. */
        void open(BaseSubscriber<Iterable<AliasEnt>> pass, Reference<AliasCursor> cursor);

        default void subscribe(Runnable subscription) {
            subscription.run();
        }
    }

    private final Object lock = new Object();
    private final Function<@Nullable Executor, Caller> callers;
    private final Set<Call> waiting = new LinkedHashSet<>();
    private @Nullable Pass pass;

    /** A cursor that answers on whatever thread the entries arrive, unless its caller is a coroutine. */
    public ListingCursor(Flux<AliasEnt> entries) {
        this(coroutine -> new AnyThread(entries, coroutine));
    }

    /** {@code callers} is given a coroutine's executor, or null. It may refuse the call with an exception. */
    public ListingCursor(Function<@Nullable Executor, Caller> callers) {
        this.callers = callers;
    }

    @Override
    public Mono<Void> rewind() {
        return Mono.fromRunnable(() -> endPass(false));
    }

    /** Not {@code Mono.create}, which drops the entry if a cancel overtakes it. {@code from} restores thread-locals. */
    @Override
    public Mono<AliasEnt> next() {
        return Mono.from(new Mono<AliasEnt>() {
            @Override
            public void subscribe(CoreSubscriber<? super AliasEnt> actual) {
                Caller caller;
                try {
                    caller = callers.apply(actual.currentContext().getOrDefault(AliasCursor.class, null));
                } catch (AliasException refused) {
                    Operators.error(actual, refused);
                    return;
                }
                caller.subscribe(new Call(actual, caller));
            }
        });
    }

    @Override
    public Mono<Void> close() {
        return Mono.fromRunnable(() -> endPass(true));
    }

    private void endPass(boolean endCalls) {
        Pass ended;
        List<Call> dismissed;
        synchronized (lock) {
            ended = pass;
            pass = null;
            dismissed = endCalls ? List.copyOf(waiting) : List.of();
            dismissed.forEach(waiting::remove);
        }
        if (ended != null) {
            ended.listing.dispose();
        }
        dismissed.forEach(call -> call.caller.execute(() -> call.emit(Signal.complete())));
        advance();
    }

    private void advance() {
        for (Runnable step = nextStep(); step != null; step = nextStep()) {
            step.run();
        }
    }

    /** The step that the first waiting call needs next, or null. Each step is returned only once. */
    private @Nullable Runnable nextStep() {
        synchronized (lock) {
            if (pass != null && pass.abandoned) {
                pass.abandoned = false;
                return pass.listing::dispose;
            }
            if (waiting.isEmpty()) {
                return null;
            }
            Call first = waiting.iterator().next();
            if (pass == null) {
                Pass opened = new Pass(lock, first.actual.currentContext().delete(AliasCursor.class), this);
                pass = opened;
                return () -> opened.drive(() -> first.caller.open(opened, new WeakReference<>(this)));
            }
            return stepOf(first, pass);
        }
    }

    private @Nullable Runnable stepOf(Call first, Pass current) {
        if (current.hasAnswer()) {
            boolean offered = first.offered;
            first.offered = true;
            return offered ? null : first::offer;
        }
        current.waiter = this;
        boolean mayAsk = current.mayAsk;
        current.mayAsk = false;
        return mayAsk ? () -> current.drive(() -> current.request(1)) : null;
    }

    /** One subscription to {@code next()}, which starts when it is run. */
    private final class Call implements Subscription, Runnable {
        final CoreSubscriber<? super AliasEnt> actual;
        final Caller caller;
        private boolean begun;
        boolean offered;

        Call(CoreSubscriber<? super AliasEnt> actual, Caller caller) {
            this.actual = actual;
            this.caller = caller;
        }

        @Override
        public void run() {
            actual.onSubscribe(this);
        }

        @Override
        public void request(long count) {
            AliasEnt atHand;
            synchronized (lock) {
                if (begun) {
                    return;
                }
                begun = true;
                atHand = pass != null && waiting.isEmpty() && caller.isHere() ? pass.takeEntry() : null;
                if (atHand == null) {
                    waiting.add(this);
                }
            }
            if (atHand != null) {
                emit(Signal.next(atHand));
            } else {
                advance();
            }
        }

        @Override
        public void cancel() {
            synchronized (lock) {
                begun = true;
                if (waiting.isEmpty() || !waiting.remove(this)) {
                    return;
                }
            }
            advance();
        }

        void offer() {
            if (caller.isHere()) {
                emit(take());
                return;
            }
            caller.execute(() -> {
                Signal<AliasEnt> answer = take();
                // Advance before emitting, so that the next call does not wait for this subscriber.
                advance();
                emit(answer);
            });
        }

        /** Takes the answer that was offered. Null if the call was cancelled, or the cursor rewound, since then. */
        private @Nullable Signal<AliasEnt> take() {
            synchronized (lock) {
                offered = false;
                return pass != null && pass.hasAnswer() && waiting.remove(this) ? pass.takeAnswer() : null;
            }
        }

        void emit(@Nullable Signal<AliasEnt> answer) {
            try {
                if (answer != null) {
                    answer.accept(actual);
                    if (answer.isOnNext()) {
                        actual.onComplete();
                    }
                }
            } catch (RuntimeException thrownBySubscriber) {
                Operators.onErrorDropped(thrownBySubscriber, actual.currentContext());
            }
        }
    }

    /** One trip through the listing. It has the Reactor Context of the call that opened it. */
    private static final class Pass extends BaseSubscriber<Iterable<AliasEnt>> {

        /** Cancels the listing. The subscriber's own {@code dispose()} would log a late error as dropped. */
        final Disposable.Swap listing = Disposables.swap();

        private final Object lock;
        private final Context context;
        private volatile @Nullable Thread driver;
        private Iterator<AliasEnt> batch = Collections.emptyIterator();
        private @Nullable Signal<AliasEnt> end;
        boolean mayAsk;

        /** Set only while a call waits, so that an open listing does not keep a forgotten cursor reachable. */
        @Nullable
        ListingCursor waiter;

        /** True if an entry was too large to make, until the listing has been cancelled for that. */
        boolean abandoned;

        Pass(Object lock, Context context, ListingCursor waiter) {
            this.lock = lock;
            this.context = context;
            this.waiter = waiter;
        }

        boolean hasAnswer() {
            return batch.hasNext() || end != null;
        }

        @Nullable
        Signal<AliasEnt> takeAnswer() {
            AliasEnt taken = takeEntry();
            return taken != null ? Signal.next(taken) : end;
        }

        @Nullable
        AliasEnt takeEntry() {
            try {
                return batch.hasNext() ? batch.next() : null;
            } catch (AliasLimitException | OutOfMemoryError tooLarge) {
                batch = Collections.emptyIterator();
                end = Signal.error(
                        tooLarge instanceof AliasLimitException
                                ? tooLarge
                                : new AliasLimitException(
                                        "the heap cannot hold the entry; raise -Xmx", null, tooLarge));
                abandoned = true;
                return null;
            }
        }

        /** Calls the listing. Signals that come meanwhile are handled after it returns, so answers may ask again. */
        void drive(Runnable call) {
            driver = Thread.currentThread();
            call.run();
            if (Thread.currentThread().equals(driver)) {
                driver = null;
            }
        }

        private void update(Runnable change) {
            ListingCursor woken;
            synchronized (lock) {
                if (end == null) {
                    change.run();
                }
                woken = waiter;
                waiter = null;
            }
            if (woken != null && !Thread.currentThread().equals(driver)) {
                woken.advance();
            }
        }

        @Override
        public Context currentContext() {
            return context;
        }

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            listing.update(subscription::cancel);
            update(() -> mayAsk = true);
        }

        @Override
        protected void hookOnNext(Iterable<AliasEnt> entries) {
            update(() -> {
                batch = entries.iterator();
                mayAsk = true;
            });
        }

        @Override
        protected void hookOnComplete() {
            update(() -> end = Signal.complete());
        }

        @Override
        protected void hookOnError(Throwable error) {
            update(() -> end = Signal.error(error));
        }
    }

    private record AnyThread(
            Flux<AliasEnt> entries, @Nullable Executor coroutine) implements Caller {

        @Override
        public boolean isHere() {
            return coroutine == null;
        }

        @Override
        public void execute(Runnable answer) {
            Objects.<Executor>requireNonNullElse(coroutine, Runnable::run).execute(answer);
        }

        @Override
        public void open(BaseSubscriber<Iterable<AliasEnt>> pass, Reference<AliasCursor> cursor) {
            entries.map(List::of).subscribe(pass);
        }
    }
}
