package org.aliasent.reactive.internal.nss;

import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.threads.Caller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One source that the switch can ask. It fails with an {@link org.aliasent.AliasException}. */
public interface Service {

    Mono<AliasEnt> byName(String name);

    /** All entries, in batches that are not empty. */
    Flux<? extends Iterable<AliasEnt>> batches(Caller caller);

    /** Completes if a listing could start: {@code setaliasent} alone. */
    default Mono<Void> open(Caller caller) {
        return batches(caller).next().then();
    }

    /** The same service for several lookups that must agree with each other, and must lack no member. */
    default Service pinned() {
        return this;
    }
}
