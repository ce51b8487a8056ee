package org.aliasent.reactive.internal.store.cache;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.aliasent.reactive.internal.threads.Lifetime;

/** How old an answer may be, by which clock, and for how long it is kept fresh. */
public record Freshness(Duration maxStaleness, LongSupplier nanoClock, Lifetime lifetime) {}
