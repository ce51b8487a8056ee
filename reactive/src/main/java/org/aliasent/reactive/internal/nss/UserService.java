package org.aliasent.reactive.internal.nss;

import java.util.List;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.threads.Caller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A user's own {@link AliasDatabase} as a service. Any error of another type means that it is unavailable. */
public record UserService(String name, AliasDatabase database) implements Service {

    @Override
    public Mono<AliasEnt> byName(String alias) {
        return Mono.defer(() -> database.byName(alias)).onErrorMap(this::explain);
    }

    @Override
    public Flux<List<AliasEnt>> batches(Caller caller) {
        return Flux.defer(database::entries).map(entry -> List.of(entry)).onErrorMap(this::explain);
    }

    private Throwable explain(Throwable failure) {
        if (failure instanceof AliasException) {
            return failure;
        }
        return new AliasUnavailableException(
                "service " + Excerpt.quoted(name) + " failed: " + Excerpt.of(failure), null, failure);
    }
}
