package org.aliasent;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.core.publisher.Signal;
import reactor.util.context.Context;

/**
 * A cursor that requests one entry of a listing for each call. The lock guards the state alone: no subscriber and no
 * publisher is called under it.
 *
 * <p>A call may have an {@link Executor} in its Reactor Context, under the key {@code AliasCursor.class}. It then takes
 * its entry there, and not before, so that cancelling it on the way loses nothing.
 */
final class ListingCursor implements AliasCursor {

    private final Flux<AliasEnt> entries;
    private final Set<Call> waiting = new LinkedHashSet<>();
    private @Nullable Pass pass;

    ListingCursor(Flux<AliasEnt> entries) {
        this.entries = entries;
    }

    @Override
    public Mono<Void> rewind() {
        return Mono.fromRunnable(() -> endPass(false));
    }

    @Override
    public Mono<AliasEnt> next() {
        // Not Mono.create, whose sink drops a value if a cancel overtakes it.
        return new Mono<>() {
            @Override
            public void subscribe(CoreSubscriber<? super AliasEnt> actual) {
                actual.onSubscribe(new Call(actual));
            }
        };
    }

    @Override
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
            ended.dispose();
        }
        dismissed.forEach(Call::dismiss);
        advance();
    }

    private void advance() {
        for (Runnable step = nextStep(); step != null; step = nextStep()) {
            step.run();
        }
    }

    /** What the first waiting call needs next. Each step is given out once. */
    private synchronized @Nullable Runnable nextStep() {
        if (waiting.isEmpty()) {
            return null;
        }
        Call first = waiting.iterator().next();
        if (pass == null) {
            Pass opened = new Pass(first.actual.currentContext().delete(AliasCursor.class));
            pass = opened;
            return () -> opened.drive(() -> entries.subscribe(opened));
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

    /** Null if the call was cancelled, or the cursor rewound, since the offer. */
    private synchronized @Nullable Signal<AliasEnt> take(Call call) {
        call.offered = false;
        return pass != null && pass.hasAnswer() && waiting.remove(call) ? pass.takeAnswer() : null;
    }

    /** One subscription to {@code next()}. */
    private final class Call implements Subscription {
        final CoreSubscriber<? super AliasEnt> actual;
        private final @Nullable Executor executor;
        private boolean begun;
        boolean offered;

        Call(CoreSubscriber<? super AliasEnt> actual) {
            this.actual = actual;
            this.executor = actual.currentContext().getOrDefault(AliasCursor.class, null);
        }

        @Override
        public void request(long count) {
            synchronized (ListingCursor.this) {
                if (!begun) {
                    begun = true;
                    waiting.add(this);
                }
            }
            advance();
        }

        @Override
        public void cancel() {
            synchronized (ListingCursor.this) {
                begun = true;
                waiting.remove(this);
            }
            advance();
        }

        void offer() {
            if (executor == null) {
                emit(take(this));
                return;
            }
            executor.execute(() -> {
                Signal<AliasEnt> answer = take(this);
                // First, so that the next call does not wait for this subscriber.
                advance();
                emit(answer);
            });
        }

        void dismiss() {
            Objects.<Executor>requireNonNullElse(executor, Runnable::run).execute(() -> emit(Signal.complete()));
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
    private final class Pass extends BaseSubscriber<AliasEnt> {
        private final Context context;
        private volatile @Nullable Thread driver;
        private @Nullable AliasEnt entry;
        private @Nullable Signal<AliasEnt> end;
        boolean mayAsk;

        Pass(Context context) {
            this.context = context;
        }

        boolean hasAnswer() {
            return entry != null || end != null;
        }

        @Nullable
        Signal<AliasEnt> takeAnswer() {
            AliasEnt taken = entry;
            entry = null;
            return taken != null ? Signal.next(taken) : end;
        }

        /** What the listing signals meanwhile is answered after it has returned, so that the answer may ask again. */
        void drive(Runnable call) {
            driver = Thread.currentThread();
            call.run();
            if (Thread.currentThread().equals(driver)) {
                driver = null;
            }
        }

        private void update(Runnable change) {
            synchronized (ListingCursor.this) {
                change.run();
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
            update(() -> mayAsk = true);
        }

        @Override
        protected void hookOnNext(AliasEnt value) {
            update(() -> {
                entry = value;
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
