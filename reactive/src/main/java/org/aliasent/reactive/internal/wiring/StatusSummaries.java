package org.aliasent.reactive.internal.wiring;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.lint.Linter;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.store.cache.SharedRun;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** What {@code status()} says of each version. Loops are looked for here and not in the load, which lookups wait for. */
final class StatusSummaries {

    private final Linter linter;
    private final Workers workers;
    private final Lifetime lifetime;
    private final Map<AliasIndex, Mono<StatusSummary>> known = Collections.synchronizedMap(new WeakHashMap<>());

    StatusSummaries(Linter linter, Workers workers, Lifetime lifetime) {
        this.linter = linter;
        this.workers = workers;
        this.lifetime = lifetime;
    }

    Mono<StatusSummary> of(AliasIndex version) {
        return known.computeIfAbsent(version, this::search);
    }

    /** Counts the loops. That goes on after a cancel, or a health check with a short timeout would never succeed. */
    private Mono<StatusSummary> search(AliasIndex version) {
        Mono<StatusSummary> search = workers.call(() -> new StatusSummary(
                version.names(), version.loadedAt(), version.warnings() + linter.countLoops(version)));
        // The search holds its version strongly, so it must leave the weak map when it ends.
        Mono<StatusSummary> kept = search.doOnNext(summary -> known.put(version, Mono.just(summary)))
                .doOnError(failure -> known.remove(version))
                .doOnCancel(() -> known.remove(version));
        return SharedRun.toItsEnd(kept, lifetime, workers::isInPlace)
                .join()
                .switchIfEmpty(Mono.error(() -> new DefinitiveException(CloseHook.endedError())));
    }
}
