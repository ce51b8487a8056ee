package org.aliasent;

import reactor.core.publisher.Mono;

/**
 * A position in a database, for code that wants one entry at a time, as in C. Safe for concurrent use.
 *
 * <p>Each method does nothing until its result is subscribed to. Signals arrive where the database's own do, or on
 * the subscribing thread if the answer is at hand. A cursor that is left before its end must be {@link #close closed}.
 */
public interface AliasCursor {

    /**
     * Goes back to the first entry: {@code setaliasent}. The next {@link #next()} reads the database as it is then.
     *
     * <p>Takes effect at subscription and completes at once, so there is nothing to cancel. It never fails: an
     * unreadable database fails {@code next()}. Calls of {@code next()} that are still waiting get the first entries.
     */
    Mono<Void> rewind();

    /**
     * The next entry: {@code getaliasent}. Opens the database on first use.
     *
     * <p>Each subscription takes one entry; concurrent ones get each entry once. Cancelling before the entry is
     * delivered leaves it for the next call. Empty means the end, and an {@link AliasException} that the database could
     * not be read; both repeat until {@link #rewind()} or {@link #close()}.
     */
    Mono<AliasEnt> next();

    /**
     * Releases the database: {@code endaliasent}. As in C, a later {@link #next()} starts again from the top.
     *
     * <p>Takes effect at subscription and completes at once, so there is nothing to cancel. It never fails. Calls of
     * {@code next()} that are still waiting complete empty.
     */
    Mono<Void> close();
}
