package org.aliasent.reactive.internal.threads;

import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxOperator;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Passes everything through, with two guarantees that no operator gives. Requests are made on the subscriber's context,
 * since entries at hand are emitted by whoever requests them; {@code subscribeOn} compares threads, and contexts share
 * those. And a subscriber that throws is cancelled, so that its file closes.
 */
final class HomeFlux<T> extends FluxOperator<T, T> {

    private final Caller caller;

    HomeFlux(Flux<T> source, Caller caller) {
        super(source);
        this.caller = caller;
    }

    @Override
    public void subscribe(CoreSubscriber<? super T> actual) {
        source.subscribe(new Relay<T>(actual, caller));
    }

    private static final class Relay<T> implements CoreSubscriber<T>, Subscription {
        private final CoreSubscriber<? super T> actual;
        private final Caller caller;
        private Subscription upstream = Operators.emptySubscription();

        Relay(CoreSubscriber<? super T> actual, Caller caller) {
            this.actual = actual;
            this.caller = caller;
        }

        @Override
        public Context currentContext() {
            return actual.currentContext();
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            upstream = subscription;
            actual.onSubscribe(this);
        }

        @Override
        public void onNext(T item) {
            try {
                actual.onNext(item);
            } catch (RuntimeException | Error thrown) {
                upstream.cancel();
                Operators.onErrorDropped(thrown, currentContext());
            }
        }

        @Override
        public void onError(Throwable error) {
            actual.onError(error);
        }

        @Override
        public void onComplete() {
            actual.onComplete();
        }

        @Override
        public void request(long count) {
            if (caller.isOnContext()) {
                upstream.request(count);
            } else {
                caller.execute(() -> upstream.request(count));
            }
        }

        @Override
        public void cancel() {
            upstream.cancel();
        }
    }
}
