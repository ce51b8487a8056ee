package org.aliasent;

import org.aliasent.internal.ListingCursor;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A source of mail aliases. Implementations are safe for concurrent use and never block a caller.
 *
 * <p>A database that cannot be read signals an {@link AliasException}, never an empty answer: a mail server bounces
 * on "no such alias" but retries on "could not read".
 */
public interface AliasDatabase {

    /**
     * Every entry, in the database's order, duplicates included: {@code setaliasent}, {@code getaliasent} and {@code
     * endaliasent}.
     *
     * <p>Work starts at subscription, and each subscription has its own position. Signals arrive on a thread of the
     * implementation's choice. Cancelling releases whatever was opened. Empty means that the database has no
     * entries; an {@link AliasException} means that the listing is incomplete.
     */
    Flux<AliasEnt> entries();

    /**
     * The first entry with this name, ignoring ASCII case: {@code getaliasbyname}.
     *
     * <p>Work starts at subscription. Signals arrive on a thread of the implementation's choice. Cancelling abandons
     * this lookup only. Empty means that there is no such alias; an {@link AliasException} means that the answer is
     * unknown.
     */
    Mono<AliasEnt> byName(String name);

    /** A new cursor over {@link #entries()}. It opens nothing until it is used. */
    default AliasCursor cursor() {
        return new ListingCursor(Flux.defer(this::entries));
    }
}
