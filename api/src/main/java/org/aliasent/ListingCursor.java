package org.aliasent;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/** A cursor that requests one entry of a listing for each call. All state changes run through {@link #serially}. */
final class ListingCursor implements AliasCursor {

    private final Flux<AliasEnt> entries;
    private final Queue<Runnable> steps = new ConcurrentLinkedQueue<>();
    private final AtomicInteger unfinishedSteps = new AtomicInteger();
    private final Queue<Call> waiting = new ArrayDeque<>();
    private @Nullable Pass pass;

    ListingCursor(Flux<AliasEnt> entries) {
        this.entries = entries;
    }

    @Override
    public Mono<Void> rewind() {
        return Mono.fromRunnable(() -> serially(this::endPass));
    }

    @Override
    public Mono<AliasEnt> next() {
        return Mono.create(sink -> {
            Call call = new Call(sink, new AtomicBoolean());
            sink.onCancel(call::claim);
            serially(() -> waiting.add(call));
        });
    }

    @Override
    public Mono<Void> close() {
        return Mono.fromRunnable(() -> serially(() -> {
            endPass();
            for (Call call = waiting.poll(); call != null; call = waiting.poll()) {
                call.sink().success();
            }
        }));
    }

    private void endPass() {
        if (pass != null) {
            pass.dispose();
            pass = null;
        }
    }

    /** Runs steps one at a time without a lock: whoever finds the cursor idle runs them all. */
    private void serially(Runnable step) {
        steps.add(step);
        if (unfinishedSteps.getAndIncrement() > 0) {
            return;
        }
        do {
            try {
                steps.remove().run();
                serveWaiting();
            } catch (RuntimeException thrownBySubscriber) {
                Operators.onErrorDropped(thrownBySubscriber, Context.empty());
                serially(() -> {});
            }
        } while (unfinishedSteps.decrementAndGet() > 0);
    }

    private void serveWaiting() {
        while (!waiting.isEmpty()) {
            if (pass == null) {
                pass = entries.subscribeWith(new Pass());
            }
            if (!pass.hasAnswer()) {
                pass.askOnce();
                return;
            }
            Call call = waiting.remove();
            if (call.claim()) {
                pass.answer(call.sink());
            }
        }
    }

    /** One subscription to {@code next()}. Either its answer or its cancellation claims it. */
    private record Call(MonoSink<AliasEnt> sink, AtomicBoolean claimed) {
        boolean claim() {
            return claimed.compareAndSet(false, true);
        }
    }

    /** One trip through the listing. */
    private final class Pass extends BaseSubscriber<AliasEnt> {
        private boolean mayAsk;
        private boolean ended;
        private @Nullable AliasEnt entry;
        private @Nullable Throwable failure;

        boolean hasAnswer() {
            return entry != null || ended;
        }

        void askOnce() {
            if (mayAsk) {
                mayAsk = false;
                request(1);
            }
        }

        void answer(MonoSink<AliasEnt> sink) {
            AliasEnt taken = entry;
            entry = null;
            if (taken == null && failure != null) {
                sink.error(failure);
            } else {
                sink.success(taken);
            }
        }

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            serially(() -> mayAsk = true);
        }

        @Override
        protected void hookOnNext(AliasEnt value) {
            serially(() -> {
                entry = value;
                mayAsk = true;
            });
        }

        @Override
        protected void hookOnComplete() {
            serially(() -> ended = true);
        }

        @Override
        protected void hookOnError(Throwable error) {
            serially(() -> {
                failure = error;
                ended = true;
            });
        }
    }
}
