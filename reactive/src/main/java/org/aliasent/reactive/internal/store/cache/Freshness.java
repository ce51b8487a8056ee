package org.aliasent.reactive.internal.store.cache;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Lifetime;
import reactor.core.publisher.Mono;

/** How old an answer may be, by which clock, and for how long it is kept fresh. */
public record Freshness(Duration maxStaleness, LongSupplier nanoClock, Lifetime lifetime) {

    /** Makes a cache whose {@code check} reads the present value in {@code lane}, and must not block its subscriber. */
    public <T> RefreshingCache<T> cache(Mono<T> check, Lane lane) {
        return new RefreshingCache<>(check, this, lane);
    }
}
