package org.aliasent.reactive.internal.source;

import java.util.List;
import java.util.function.Supplier;
import org.aliasent.AliasEnt;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A service that cannot be asked, where skipping it would hide its aliases. */
public record FailingSource(Supplier<RuntimeException> failure) implements AliasSource {

    @Override
    public Mono<AliasEnt> byName(String name) {
        return Mono.error(failure);
    }

    @Override
    public Flux<List<AliasEnt>> batches() {
        return Flux.error(failure);
    }
}
