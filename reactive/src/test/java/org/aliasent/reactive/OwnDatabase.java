package org.aliasent.reactive;

import java.util.function.Function;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A user's own database. */
record OwnDatabase(Function<String, Mono<AliasEnt>> lookup, Flux<AliasEnt> entries) implements AliasDatabase {

    @Override
    public Mono<AliasEnt> byName(String name) {
        return lookup.apply(name);
    }
}
