package org.aliasent.reactive.internal.threads;

import io.vertx.core.Vertx;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.aliasent.AliasCursor;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.jspecify.annotations.Nullable;
import reactor.core.CoreSubscriber;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The default cursor, told where each call's subscriber is, and closed if the application loses hold of it. */
final class ContextCursor implements AliasCursor {

    // A Cleaner would keep a thread for as long as the JVM runs.
    private static final Duration BETWEEN_REACHABILITY_CHECKS = Duration.ofMillis(500);

    private final AliasCursor cursor;
    private final Lifetime lifetime;

    ContextCursor(Flux<AliasEnt> entries, Lifetime lifetime) {
        this.cursor = new Listing(entries, new WeakReference<>(this), lifetime).cursor;
        this.lifetime = lifetime;
    }

    @Override
    public Mono<Void> rewind() {
        return cursor.rewind();
    }

    @Override
    public Mono<AliasEnt> next() {
        return new Mono<>() {
            @Override
            public void subscribe(CoreSubscriber<? super AliasEnt> actual) {
                SubscriberContext subscriber = lifetime.subscriberOn(Vertx.currentContext());
                Executor own = actual.currentContext().getOrDefault(AliasCursor.class, null);
                // It holds this object too, which so stays reachable while the call waits.
                Executor executor = task -> answer(subscriber, own, task);
                subscriber.subscribe(() -> cursor.next()
                        .contextWrite(
                                all -> all.put(AliasCursor.class, executor).put(SubscriberContext.class, subscriber))
                        .subscribe(actual));
            }
        };
    }

    /** A call has its {@code own} executor if it comes from a coroutine. */
    private void answer(SubscriberContext subscriber, @Nullable Executor own, Runnable task) {
        if (own != null) {
            own.execute(task);
        } else if (subscriber.isSubscribing()) {
            task.run();
        } else {
            subscriber.execute(task);
        }
    }

    @Override
    public Mono<Void> close() {
        return cursor.close();
    }

    private static final class Listing implements AliasDatabase {
        final AliasCursor cursor = cursor();
        private final Flux<AliasEnt> entries;

        Listing(Flux<AliasEnt> entries, Reference<?> handle, Lifetime lifetime) {
            Mono<Void> unreachable = lifetime.workers()
                    .pause(BETWEEN_REACHABILITY_CHECKS)
                    .repeat(() -> handle.get() != null)
                    .then();
            Runnable close = () ->
                    lifetime.subscriberOn(null).execute(() -> cursor.close().subscribe());
            this.entries =
                    Flux.using(() -> unreachable.subscribe(null, null, close), watch -> entries, Disposable::dispose);
        }

        @Override
        public Flux<AliasEnt> entries() {
            return entries;
        }

        @Override
        public Mono<AliasEnt> byName(String name) {
            throw new UnsupportedOperationException("a cursor only lists");
        }
    }
}
