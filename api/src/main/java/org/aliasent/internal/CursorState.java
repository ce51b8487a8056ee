package org.aliasent.internal;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.core.publisher.Signal;
import reactor.util.context.Context;

/**
 * A cursor's place in a listing, of which it holds one batch. The lock guards the state alone: no subscriber and no
 * publisher is called under it.
 */
public final class CursorState {

    /** The caller of one {@code next()}, which decides on which thread the answer arrives. */
    public interface Caller {

        /** Whether the call may be answered now, on this thread. */
        boolean isHere();

        /** Where the call is answered otherwise. The entry is taken only there, so a cancel on the way loses none. */
        @Nullable
        Executor executor();

        /** Subscribes {@code pass} to the listing. Only the first call after a rewind is asked to. */
        void open(CoreSubscriber<Iterable<AliasEnt>> pass);
    }

    private final Set<Call> waiting = new LinkedHashSet<>();
    private @Nullable Pass pass;

    /** The executor that a coroutine puts in its Reactor Context; null for other subscribers. */
    public static @Nullable Executor executorOf(CoreSubscriber<?> subscriber) {
        return subscriber.currentContext().getOrDefault(AliasCursor.class, null);
    }

    /** Wraps a call in {@code Mono.from}, which restores thread-locals under automatic context propagation. */
    public static Mono<AliasEnt> call(Consumer<CoreSubscriber<? super AliasEnt>> subscribe) {
        return Mono.from(new Mono<AliasEnt>() {
            @Override
            public void subscribe(CoreSubscriber<? super AliasEnt> actual) {
                subscribe.accept(actual);
            }
        });
    }

    public Mono<Void> rewind() {
        return Mono.fromRunnable(() -> endPass(false));
    }

    /** Starts a call of {@code next()}. {@code Mono.create} would drop the entry if a cancel overtook it. */
    public void next(CoreSubscriber<? super AliasEnt> actual, Caller caller) {
        actual.onSubscribe(new Call(actual, caller));
    }

    public Mono<Void> close() {
        return Mono.fromRunnable(() -> endPass(true));
    }

    private void endPass(boolean endCalls) {
        Pass ended;
        List<Call> dismissed;
        synchronized (this) {
            ended = pass;
            pass = null;
            dismissed = endCalls ? List.copyOf(waiting) : List.of();
            dismissed.forEach(waiting::remove);
        }
        if (ended != null) {
            ended.listing.dispose();
        }
        dismissed.forEach(Call::dismiss);
        advance();
    }

    private void advance() {
        for (Runnable step = nextStep(); step != null; step = nextStep()) {
            step.run();
        }
    }

    /** The step that the first waiting call needs next, or null. Each step is returned only once. */
    private synchronized @Nullable Runnable nextStep() {
        if (pass != null && pass.abandoned) {
            pass.abandoned = false;
            return pass.listing::dispose;
        }
        if (waiting.isEmpty()) {
            return null;
        }
        Call first = waiting.iterator().next();
        if (pass == null) {
            Pass opened = new Pass(first.actual.currentContext().delete(AliasCursor.class));
            pass = opened;
            return () -> opened.drive(() -> first.caller.open(opened));
        }
        Pass current = pass;
        if (current.hasAnswer() && !first.offered) {
            first.offered = true;
            return first::offer;
        }
        if (!current.hasAnswer() && current.mayAsk) {
            current.mayAsk = false;
            return () -> current.drive(() -> current.request(1));
        }
        return null;
    }

    /** Takes the answer that was offered. Null if the call was cancelled, or the cursor rewound, since then. */
    private synchronized @Nullable Signal<AliasEnt> take(Call call) {
        call.offered = false;
        return pass != null && pass.hasAnswer() && waiting.remove(call) ? pass.takeAnswer() : null;
    }

    /** One subscription to {@code next()}. */
    private final class Call implements Subscription {
        final CoreSubscriber<? super AliasEnt> actual;
        final Caller caller;
        private boolean begun;
        boolean offered;

        Call(CoreSubscriber<? super AliasEnt> actual, Caller caller) {
            this.actual = actual;
            this.caller = caller;
        }

        @Override
        public void request(long count) {
            AliasEnt atHand;
            synchronized (CursorState.this) {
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
            synchronized (CursorState.this) {
                begun = true;
                if (waiting.isEmpty() || !waiting.remove(this)) {
                    return;
                }
            }
            advance();
        }

        void offer() {
            Executor executor = caller.executor();
            if (executor == null) {
                emit(take(this));
                return;
            }
            executor.execute(() -> {
                Signal<AliasEnt> answer = take(this);
                // Advance before emitting, so that the next call does not wait for this subscriber.
                advance();
                emit(answer);
            });
        }

        void dismiss() {
            Objects.<Executor>requireNonNullElse(caller.executor(), Runnable::run)
                    .execute(() -> emit(Signal.complete()));
        }

        private void emit(@Nullable Signal<AliasEnt> answer) {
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
    private final class Pass extends BaseSubscriber<Iterable<AliasEnt>> {
        /** Cancels the listing. The subscriber's own {@code dispose()} would log a late error as dropped. */
        final Disposable.Swap listing = Disposables.swap();

        private final Context context;
        private volatile @Nullable Thread driver;
        private Iterator<AliasEnt> batch = Collections.emptyIterator();
        private @Nullable Signal<AliasEnt> end;
        boolean mayAsk;
        /** True if an entry was too large to make, until the listing has been cancelled for that. */
        boolean abandoned;

        Pass(Context context) {
            this.context = context;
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
            synchronized (CursorState.this) {
                if (end == null) {
                    change.run();
                }
            }
            if (!Thread.currentThread().equals(driver)) {
                advance();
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
}
