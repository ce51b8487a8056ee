package org.aliasent.reactive.internal.source;

import java.util.function.BiConsumer;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Something that answers for aliases. It fails with an {@code AliasException} or a {@code DefinitiveException}. */
public interface AliasSource {

    Mono<AliasEnt> byName(String name);

    /** The answer of {@link #byName} if it is in a fresh index, as a scalar Mono; or else null. */
    default @Nullable Mono<AliasEnt> byNameIfAtHand(String name) {
        return null;
    }

    /** All entries, in batches that are not empty. */
    Flux<? extends Iterable<AliasEnt>> batches();

    /** Completes if a listing could start: {@code setaliasent} alone. */
    default Mono<Void> open() {
        // Materialized, so that a failure after the first batch is not logged as dropped.
        return batches().materialize().next().dematerialize().then();
    }

    /** The source that this one stands for just now. Only a service switch gives another than itself. */
    default Mono<AliasSource> resolve() {
        return Mono.just(this);
    }

    /** The index that decides every lookup, if that is known without waiting; or else null. */
    default @Nullable RefreshingCache<AliasIndex> soleIndex() {
        return null;
    }

    /**
     * Fixes a {@link #resolve resolved} source to one version, for lookups that must agree and must lack no included
     * member. {@code located} is told where each answer from a file stands.
     */
    default AliasSource pinned(BiConsumer<AliasEnt, Place> located) {
        return this;
    }

    /** False for a native module that lacks {@code getaliasbyname_r}. */
    default boolean canLookUp() {
        return true;
    }

    default boolean canList() {
        return true;
    }
}
