package org.aliasent;

import java.util.List;
import java.util.concurrent.Executor;
import org.aliasent.internal.CursorState;
import org.jspecify.annotations.Nullable;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A cursor that requests one entry of a listing for each call. */
final class ListingCursor implements AliasCursor {

    private final CursorState state = new CursorState();
    private final Flux<List<AliasEnt>> batches;

    ListingCursor(Flux<AliasEnt> entries) {
        this.batches = entries.map(List::of);
    }

    @Override
    public Mono<Void> rewind() {
        return state.rewind();
    }

    @Override
    public Mono<AliasEnt> next() {
        return CursorState.call(actual -> state.next(actual, new Caller(batches, CursorState.executorOf(actual))));
    }

    @Override
    public Mono<Void> close() {
        return state.close();
    }

    private record Caller(
            Flux<List<AliasEnt>> batches, @Nullable Executor executor) implements CursorState.Caller {

        @Override
        public boolean isHere() {
            return executor == null;
        }

        @Override
        public void open(CoreSubscriber<Iterable<AliasEnt>> pass) {
            batches.subscribe(pass);
        }
    }
}
