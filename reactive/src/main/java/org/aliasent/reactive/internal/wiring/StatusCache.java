package org.aliasent.reactive.internal.wiring;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.aliasent.reactive.Aliases.Status;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.lint.Linter;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.store.cache.SharedRun;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** What {@code status()} says of each version. Loops are looked for here and not in the load, which lookups wait for. */
final class StatusCache {

    private final Linter linter;
    private final Workers workers;
    private final Lifetime lifetime;
    private final Map<AliasIndex, Mono<Status>> known = Collections.synchronizedMap(new WeakHashMap<>());

    StatusCache(Linter linter, Workers workers, Lifetime lifetime) {
        this.linter = linter;
        this.workers = workers;
        this.lifetime = lifetime;
    }

    Mono<Status> of(AliasIndex version) {
        return known.computeIfAbsent(version, this::search);
    }

    /** Counts the loops. That goes on after a cancel, or a health check with a short timeout would never succeed. */
    private Mono<Status> search(AliasIndex version) {
        Mono<Status> search = workers.call(() -> new Status(
                version.names(),
                version.loadedAt(),
                version.warnings() + linter.countLoops(version),
                List.of(),
                List.of()));
        // The search holds its version strongly, so it must leave the weak map when it ends.
        Mono<Status> kept = search.doOnNext(status -> known.put(version, Mono.just(status)))
                .doOnError(failure -> known.remove(version))
                .doOnCancel(() -> known.remove(version));
        return SharedRun.toItsEnd(kept, lifetime, workers::isInPlace)
                .join()
                .switchIfEmpty(Mono.error(() -> new DefinitiveException(CloseHook.endedError())));
    }
}
