package org.aliasent.reactive.internal.source;

import java.util.function.BiConsumer;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What can answer for aliases. It fails with an {@link org.aliasent.AliasException}, or with one that is definitive. */
public interface Source {

    Mono<AliasEnt> byName(String name);

    /** The answer of {@link #byName} if it is in a fresh index, as a scalar Mono; or else null. */
    default @Nullable Mono<AliasEnt> byNameIfAtHand(String name) {
        return null;
    }

    /** All entries, in batches that are not empty. */
    Flux<? extends Iterable<AliasEnt>> batches();

    /** Completes if a listing could start: {@code setaliasent} alone. */
    default Mono<Void> open() {
        // As a value, a failure after the first batch is not logged as dropped.
        return batches().materialize().next().dematerialize().then();
    }

    /** What this source stands for just now, if that can change. */
    default Mono<Source> resolve() {
        return Mono.just(this);
    }

    /** The index that decides every lookup, if one is known to without waiting. */
    default @Nullable RefreshingCache<AliasIndex> soleIndex() {
        return null;
    }

    /**
     * A {@link #resolve resolved} source again, for several questions whose answers must agree with each other, and must
     * lack no member. {@code located} is told where each answer from a file stands.
     */
    default Source pinned(BiConsumer<AliasEnt, Place> located) {
        return this;
    }

    /** A native module may lack either function. */
    default boolean canLookUp() {
        return true;
    }

    default boolean canList() {
        return true;
    }
}
