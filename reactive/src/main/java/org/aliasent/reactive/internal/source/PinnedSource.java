package org.aliasent.reactive.internal.source;

import java.util.function.Function;
import org.aliasent.AliasEnt;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A source whose lookups all go to one version. */
public record PinnedSource(Function<String, Mono<AliasEnt>> lookup, Source unpinned) implements Source {

    @Override
    public Mono<AliasEnt> byName(String name) {
        return lookup.apply(name);
    }

    @Override
    public Flux<? extends Iterable<AliasEnt>> batches() {
        return unpinned.batches();
    }
}
