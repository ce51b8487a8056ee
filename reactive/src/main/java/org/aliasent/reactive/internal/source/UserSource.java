package org.aliasent.reactive.internal.source;

import java.util.List;
import java.util.function.Supplier;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.SubscriberContext;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A user's own {@link AliasDatabase} as a source. Any error of another type means that it is unavailable. */
public record UserSource(String name, AliasDatabase database) implements AliasSource {

    @Override
    public Mono<AliasEnt> byName(String alias) {
        return call(() -> database.byName(alias)).singleOrEmpty().onErrorMap(this::explain);
    }

    @Override
    public Flux<List<AliasEnt>> batches() {
        return call(database::entries).map(entry -> List.of(entry)).onErrorMap(this::explain);
    }

    /** The service is called where the subscriber's signals arrive, and sees none of our keys in the Reactor Context. */
    private static <T> Flux<T> call(Supplier<? extends Publisher<T>> service) {
        Flux<T> answer = Scope.guard(Flux.defer(service)
                .contextWrite(all -> all.delete(SubscriberContext.class).delete(Scope.class)));
        return Mono.deferContextual(SubscriberContext::arrival).thenMany(subscriber -> {
            try {
                answer.subscribe(subscriber);
            } catch (LinkageError broken) {
                // Caught here, since the scope would catch it too but could not name the service.
                subscriber.onError(broken);
            }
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
        return DefinitiveException.isBehind(failure) ? new DefinitiveException(explained) : explained;
    }
}
