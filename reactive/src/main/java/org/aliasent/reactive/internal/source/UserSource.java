package org.aliasent.reactive.internal.source;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.SubscriberContext;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** A user's own {@link AliasDatabase} as a source. Any error of another type means that it is unavailable. */
public record UserSource(String name, AliasDatabase database, Watchdog watchdog) implements AliasSource {

    @Override
    public Mono<AliasEnt> byName(String alias) {
        return call(() -> database.byName(alias), scope -> true).singleOrEmpty().onErrorMap(this::explain);
    }

    @Override
    public Flux<List<AliasEnt>> batches() {
        return call(database::entries, Scope::isAwaited)
                .map(entry -> List.of(entry))
                .onErrorMap(this::explain);
    }

    /**
     * The service is called where the subscriber's signals arrive, and sees none of our keys in the Reactor Context.
     *
     * @param isWaiting whether the service's silence counts towards the timeout just now
     */
    private <T> Flux<T> call(Supplier<? extends Publisher<T>> service, Predicate<Scope> isWaiting) {
        Flux<T> answer = Scope.guard(Flux.defer(service)
                .contextWrite(all -> all.delete(SubscriberContext.class).delete(Scope.class)));
        Flux<T> caught = Flux.from(subscriber -> {
            try {
                answer.subscribe(subscriber);
            } catch (LinkageError broken) {
                // Caught here, since the scope would catch it too but could not name the service.
                subscriber.onError(broken);
            }
        });
        return Mono.deferContextual(SubscriberContext::arrival).thenMany(limited(caught, isWaiting));
    }

    /**
     * Not {@code timeout}, whose clock starts only once the subscription has returned, which a blocking one does not.
     */
    private <T> Flux<T> limited(Flux<T> answer, Predicate<Scope> isWaiting) {
        return Flux.deferContextual(view -> {
            AtomicLong heard = new AtomicLong();
            LongSupplier progress = () -> isWaiting.test(Scope.of(view)) ? heard.get() : heard.incrementAndGet();
            Mono<Boolean> silence =
                    Scope.await(done -> watchdog.watch(null, progress, () -> done.accept(Mono.just(true))));
            // Materialized, so that a failure after the timeout or a cancel is not logged as dropped.
            return answer.doOnNext(item -> heard.incrementAndGet())
                    .materialize()
                    .takeUntilOther(Scope.guard(silence.flux()))
                    .concatWith(Mono.fromSupplier(() -> Signal.error(watchdog.silenceOf(name))))
                    .dematerialize();
        });
    }

    private Throwable explain(Throwable failure) {
        if (failure instanceof DefinitiveException) {
            return failure;
        }
        AliasException explained = failure instanceof AliasException ours
                ? ours
                : new AliasUnavailableException(
                        "service " + Excerpt.quoted(name) + " failed: " + Excerpt.of(failure), null, failure);
        return DefinitiveException.isLocal(failure) ? new DefinitiveException(explained) : explained;
    }
}
