package org.aliasent.reactive.internal.threads;

import java.util.concurrent.atomic.AtomicBoolean;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxOperator;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * A second way for a cancel to reach what holds a resource. Reactor's {@code concat}, {@code retry} and {@code
 * onErrorResume} can lose one that comes just as they subscribe.
 */
public final class Cancellation {

    private Cancellation() {}

    /** Upstream of this context, whatever is {@link #guard guarded} is cancelled when {@code end} is disposed of. */
    static Context by(Disposable.Composite end, Context context) {
        return context.put(Cancellation.class, end);
    }

    /** The holder is cancelled once, by whichever way comes first. */
    public static <T> Flux<T> guard(Flux<T> holder) {
        return new FluxOperator<>(holder) {
            @Override
            public void subscribe(CoreSubscriber<? super T> actual) {
                source.subscribe(new Guard<T>(actual));
            }
        };
    }

    private static final class Guard<T> implements CoreSubscriber<T>, Subscription {
        private final CoreSubscriber<? super T> actual;
        private final Disposable.Composite end;
        private final Disposable hook = this::cancel;
        private final AtomicBoolean done = new AtomicBoolean();
        private Subscription upstream = Operators.emptySubscription();

        Guard(CoreSubscriber<? super T> actual) {
            this.actual = actual;
            this.end = actual.currentContext().get((Object) Cancellation.class);
        }

        @Override
        public Context currentContext() {
            return actual.currentContext().delete(Cancellation.class);
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            upstream = subscription;
            end.add(hook);
            actual.onSubscribe(this);
        }

        @Override
        public void onNext(T item) {
            actual.onNext(item);
        }

        @Override
        public void onError(Throwable failure) {
            finish();
            actual.onError(failure);
        }

        @Override
        public void onComplete() {
            finish();
            actual.onComplete();
        }

        @Override
        public void request(long count) {
            upstream.request(count);
        }

        @Override
        public void cancel() {
            if (finish()) {
                upstream.cancel();
            }
        }

        private boolean finish() {
            end.remove(hook);
            return done.compareAndSet(false, true);
        }
    }
}
