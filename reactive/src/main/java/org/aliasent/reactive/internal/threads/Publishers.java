package org.aliasent.reactive.internal.threads;

import java.util.List;
import java.util.function.Supplier;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.internal.ListingCursor;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The border between the library and its subscribers. Whatever crosses it arrives on the subscriber's context, ends
 * with the {@link Lifetime}, and is out of the reach of {@code onErrorContinue}.
 */
public final class Publishers {

    private enum Mode {
        /** An answer that holds nothing open, and so is given even to a verticle that is gone. */
        ANSWER,
        /** An answer that may also be given in place on a thread that must not block. */
        LOOKUP,
        /** A stream that is read ahead of demand. */
        LISTING,
        /** A stream that is polled only while there is demand. */
        FEED
    }

    private final Lifetime lifetime;

    public Publishers(Lifetime lifetime) {
        this.lifetime = lifetime;
    }

    public <T> Mono<T> answer(Mono<T> answer) {
        return answers(answer.map(List::of)).next();
    }

    public <T> Flux<T> lookup(Mono<List<T>> items) {
        return deliver(items.flux(), Mode.LOOKUP);
    }

    public <T> Flux<T> answers(Publisher<? extends Iterable<T>> batches) {
        return deliver(Flux.from(batches), Mode.ANSWER);
    }

    /**
     * Gives the answers that are at hand, or else asks for them. Call it at subscription.
     *
     * @param atHand gives null if the answers must be asked for
     */
    public <T> Flux<T> atHandOr(Supplier<@Nullable List<T>> atHand, Supplier<Mono<List<T>>> ask) {
        List<T> items;
        try {
            items = atHand.get();
        } catch (DefinitiveException failure) {
            return Flux.error(DefinitiveException.unwrap(failure));
        }
        if (items == null) {
            return lookup(ask.get());
        }
        // On a Vert.x context, a request from another thread must not make the items arrive on that thread.
        return CurrentContext.fromVertx() == null ? Flux.fromIterable(items) : lookup(Mono.just(items));
    }

    /** As {@link #atHandOr}, for one answer. One that is at hand comes on the thread that requests it, as a lookup's does. */
    public <T> Mono<T> oneAtHandOr(Supplier<@Nullable T> atHand, Supplier<Mono<T>> ask) {
        try {
            T answer = atHand.get();
            return answer != null
                    ? Mono.just(answer)
                    : lookup(ask.get().map(List::of)).next();
        } catch (DefinitiveException failure) {
            return Mono.error(DefinitiveException.unwrap(failure));
        }
    }

    public <T> Flux<T> listing(Flux<? extends Iterable<T>> batches) {
        return deliver(batches, Mode.LISTING);
    }

    /** Delivers a feed, which completes when the {@code Aliases} is closed. The other modes fail then. */
    public <T> Flux<T> feed(Flux<? extends Iterable<T>> batches) {
        return deliver(batches, Mode.FEED).onErrorComplete(failure -> lifetime.isClosed());
    }

    private <T> Flux<T> deliver(Flux<? extends Iterable<T>> batches, Mode mode) {
        return Flux.defer(() -> {
            SubscriberContext subscriber = new SubscriberContext(CurrentContext.get());
            return deliver(batches, mode, subscriber, subscriber);
        });
    }

    /** The work is done for {@code owner} and ends with it, and the items go to {@code receiver}. */
    private <T> Flux<T> deliver(
            Flux<? extends Iterable<T>> batches, Mode mode, SubscriberContext owner, SubscriberContext receiver) {
        if (lifetime.isClosed()) {
            return Flux.error(Lifetime.closedError());
        }
        return new Flux<>() {
            @Override
            public void subscribe(CoreSubscriber<? super T> actual) {
                new BatchEmitter<T>(actual, receiver, mode != Mode.FEED)
                        .start(
                                batches.contextWrite(all -> all.put(SubscriberContext.class, owner))
                                        .onErrorStop(),
                                mode == Mode.LOOKUP,
                                scope -> lifetime.end(
                                        scope, owner.vertxContext(), mode == Mode.LISTING || mode == Mode.FEED));
            }
        };
    }

    /** The listing belongs to the call that opened it, but each call is answered on its own context. */
    public AliasCursor cursor(Flux<? extends Iterable<AliasEnt>> batches) {
        CursorCallers callers = new CursorCallers(
                opener -> deliver(
                        batches.map(List::<Iterable<AliasEnt>>of), Mode.LISTING, opener, new SubscriberContext(null)),
                lifetime);
        return new ListingCursor(callers::current);
    }
}
