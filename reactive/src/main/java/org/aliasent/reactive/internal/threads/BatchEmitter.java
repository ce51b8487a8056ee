package org.aliasent.reactive.internal.threads;

import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Operators;
import reactor.core.publisher.Signal;
import reactor.util.context.Context;

/**
 * Hands the items of batches to one subscriber, on its context. It does what {@code publishOn} and {@code
 * flatMapIterable} cannot: it hops once for a batch and not at all for an answer at hand, tells contexts apart that
 * share a thread, lets the event loop turn, and can be aborted while its subscriber is busy.
 */
final class BatchEmitter<T> implements CoreSubscriber<Iterable<T>>, Subscription {

    static final int ITEMS_PER_TURN = 1024;

    private final CoreSubscriber<? super T> actual;
    private final SubscriberContext subscriber;
    private final Context context;
    private final boolean readAhead;
    private final AtomicLong requested = new AtomicLong();
    private final Scope scope = new Scope(this::abort);
    private final AtomicInteger signals = new AtomicInteger();

    // Allocated beforehand, so that a full heap cannot strike between counting a signal and handing it over.
    private final Runnable drain = this::drain;
    private final Consumer<Throwable> failHere = this::failHere;
    private final Consumer<Throwable> failOrDrop = this::failOrDrop;

    private volatile @Nullable Subscription upstream;
    private volatile @Nullable Iterable<T> arrived;
    private volatile Iterator<T> batch = Collections.emptyIterator();
    private volatile @Nullable Signal<T> end;
    private volatile @Nullable Throwable abortion;
    private volatile boolean finished;

    // Only {@link #drain()} touches these three.
    private long emitted;
    private boolean asked;
    private boolean inSubscriber;

    /** With {@code readAhead} one batch is kept ready; without, one is asked for only when there is demand. */
    BatchEmitter(CoreSubscriber<? super T> actual, SubscriberContext subscriber, boolean readAhead) {
        this.actual = actual;
        this.subscriber = subscriber;
        this.context = scope.in(actual.currentContext());
        this.readAhead = readAhead;
        this.asked = readAhead;
    }

    /** Subscribes to the batches. {@code register} connects the scope to whatever else may abort it. */
    void start(Flux<? extends Iterable<T>> batches, boolean isLookup, Consumer<Scope> register) {
        subscriber.subscribe(isLookup, () -> {
            actual.onSubscribe(this);
            scope.run(register, scope);
            if (!scope.isClosed()) {
                scope.<CoreSubscriber<Iterable<T>>>run(batches::subscribe, this);
            }
        });
    }

    @Override
    public Context currentContext() {
        return context;
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        upstream = subscription;
        if (scope.hold(subscription::cancel) && readAhead) {
            subscription.request(1);
        } else {
            signal(subscriber.isCurrent());
        }
    }

    @Override
    public void onNext(Iterable<T> items) {
        scope.setAwaited(false);
        arrived = items;
        signal(subscriber.isCurrent());
    }

    @Override
    public void onError(Throwable failure) {
        end = Signal.error(failure);
        signal(subscriber.isCurrent());
    }

    @Override
    public void onComplete() {
        end = Signal.complete();
        signal(subscriber.isCurrent());
    }

    @Override
    public void request(long count) {
        if (Operators.validate(count)) {
            requested.accumulateAndGet(count, Operators::addCap);
            signal(subscriber.isCurrent() || (subscriber.vertxContext() == null && SubscriberContext.mayBlock()));
        }
    }

    @Override
    public void cancel() {
        finished = true;
        letGo();
    }

    /** A subscriber may keep its subscription or block for long, and must not keep the work's memory meanwhile. */
    private void letGo() {
        scope.close();
        upstream = null;
        arrived = null;
        batch = Collections.emptyIterator();
    }

    private void abort(Throwable reason) {
        abortion = abortion == null ? reason : abortion;
        signal(false);
        letGo();
    }

    private void signal(boolean onThisThread) {
        if (signals.getAndIncrement() > 0) {
            return;
        }
        if (onThisThread) {
            drain();
        } else {
            subscriber.execute(drain, failHere);
        }
    }

    /** Fails on this thread, as no other could start. */
    private void failHere(Throwable noThread) {
        abort(noThread);
        drain();
    }

    private void drain() {
        long stepsLeft = subscriber.vertxContext() == null ? Long.MAX_VALUE : ITEMS_PER_TURN;
        try {
            for (int seen = signals.get(); seen != 0; seen = signals.addAndGet(-seen)) {
                while (!finished && step()) {
                    if (--stepsLeft == 0) {
                        subscriber.executeAfterATurn(drain);
                        return;
                    }
                }
            }
        } catch (RuntimeException | Error thrown) {
            Scope.insist(failOrDrop, thrown);
        }
    }

    /** Emits or fetches once. Returns false if there is nothing to do until the next signal. */
    private boolean step() {
        Throwable reason = abortion;
        if (reason != null) {
            return finish(Signal.error(reason));
        }
        if (!batch.hasNext()) {
            return nextBatch();
        }
        if (emitted == requested.get()) {
            return false;
        }
        T item = takeItem();
        if (item != null) {
            emitted++;
            inSubscriber = true;
            actual.onNext(item);
            inSubscriber = false;
        }
        return true;
    }

    /** Null if the batch has just been let go. It is a method so that no frame below the subscriber keeps the batch. */
    private @Nullable T takeItem() {
        Iterator<T> items = batch;
        return items.hasNext() ? items.next() : null;
    }

    private boolean nextBatch() {
        // Read the end first: the last batch arrives before it, and so cannot be missed.
        Signal<T> last = end;
        Iterable<T> items = arrived;
        batch = items == null ? Collections.emptyIterator() : items.iterator();
        if (items != null) {
            arrived = null;
            asked = false;
        } else if (last != null) {
            // A cancel or an abort may just have let the last items go, and then the stream is not complete.
            return finished || abortion != null || finish(last);
        }
        scope.setAwaited(items == null && emitted != requested.get());
        Subscription source = upstream;
        if (!asked && (readAhead || (!batch.hasNext() && emitted != requested.get())) && source != null) {
            asked = true;
            source.request(1);
        }
        return items != null;
    }

    /** A subscriber that throws is cancelled, and gets no more signals. */
    private void failOrDrop(Throwable thrown) {
        if (inSubscriber) {
            cancel();
            Operators.onErrorDropped(thrown, context);
        } else {
            finish(Signal.error(thrown));
        }
    }

    private boolean finish(Signal<T> last) {
        cancel();
        Throwable failure = last.getThrowable();
        Signal<T> shown = failure == null ? last : Signal.error(DefinitiveException.unwrap(Scope.explain(failure)));
        inSubscriber = true;
        shown.accept(actual);
        return false;
    }
}
