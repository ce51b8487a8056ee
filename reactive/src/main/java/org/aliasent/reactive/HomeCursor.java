package org.aliasent.reactive;

import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.threads.Lifetime;
import reactor.core.publisher.Mono;

/** A cursor whose answers reach each call's own subscriber, since calls may come from different contexts. */
record HomeCursor(AliasCursor cursor, Lifetime lifetime) implements AliasCursor {

    @Override
    public Mono<Void> rewind() {
        return cursor.rewind();
    }

    @Override
    public Mono<AliasEnt> next() {
        return Mono.defer(() -> lifetime.caller().deliver(cursor.next()));
    }

    @Override
    public Mono<Void> close() {
        return cursor.close();
    }
}
