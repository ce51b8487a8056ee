package org.aliasent.reactive.internal.expansion.forward;

import java.util.List;
import java.util.function.Supplier;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** One version of a database, as the walks of one question see it. */
public abstract sealed class Lookups permits IndexLookups, ServiceLookups {

    /** Every entry, in batches. */
    public abstract Mono<? extends List<? extends Iterable<AliasEnt>>> listing();

    /** Starts the walk on the workers, and answers it to its end. Cancelling stops it. */
    public abstract <W extends Walk> Mono<W> complete(Workers workers, ExpansionRules rules, Supplier<W> start);
}
