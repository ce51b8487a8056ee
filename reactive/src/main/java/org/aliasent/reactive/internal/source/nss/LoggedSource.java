package org.aliasent.reactive.internal.source.nss;

import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.store.cache.OutageLog;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A native module or a user's database, whose outages are logged. The files log their own. */
record LoggedSource(AliasSource service, OutageLog outages) implements AliasSource {

    @Override
    public Mono<AliasEnt> byName(String name) {
        return service.byName(name)
                .doOnSuccess(answer -> outages.onAnswer())
                .doOnError(DefinitiveException::isOutage, outages::onFailure);
    }

    @Override
    public Flux<? extends Iterable<AliasEnt>> batches() {
        return service.batches()
                .doOnComplete(outages::onAnswer)
                .doOnError(DefinitiveException::isOutage, outages::onFailure);
    }

    @Override
    public Mono<Void> open() {
        return service.open().doOnError(DefinitiveException::isOutage, outages::onFailure);
    }

    @Override
    public boolean canLookUp() {
        return service.canLookUp();
    }

    @Override
    public boolean canList() {
        return service.canList();
    }
}
