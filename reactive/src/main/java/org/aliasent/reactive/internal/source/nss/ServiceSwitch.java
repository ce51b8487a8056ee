package org.aliasent.reactive.internal.source.nss;

import java.util.Map;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.OutageLog;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The sources that the switch names at the moment of each subscription, as one. */
public final class ServiceSwitch implements AliasSource {

    private static final String NOBODY = "aliasent-status-probe";

    private final ChainBuilder chains;
    private final Workers workers;
    private final RefreshingCache<ServiceChain> chain;
    private volatile Map.@Nullable Entry<ServiceList, ServiceChain> resolved;

    public ServiceSwitch(Mono<ServiceList> present, ChainBuilder chains, Freshness freshness, Workers workers) {
        this.chains = chains;
        this.workers = workers;
        this.chain = new RefreshingCache<>(
                present.flatMap(this::chainOf), freshness, workers, new OutageLog("the service switch"));
    }

    @Override
    public Mono<AliasEnt> byName(String name) {
        return chain.get().flatMap(present -> present.byName(name));
    }

    @Override
    public @Nullable Mono<AliasEnt> byNameIfAtHand(String name) {
        ServiceChain fresh = chain.getIfFresh();
        return fresh == null ? null : fresh.byNameIfAtHand(name);
    }

    @Override
    public Flux<Iterable<AliasEnt>> batches() {
        return chain.get().flatMapMany(ServiceChain::batches);
    }

    @Override
    public Mono<AliasSource> resolve() {
        return chain.get().cast(AliasSource.class);
    }

    @Override
    public @Nullable RefreshingCache<AliasIndex> soleIndex() {
        ServiceChain fresh = chain.getIfFresh();
        return fresh == null ? null : fresh.soleIndex();
    }

    /** Looks up a name that nobody has, and so meets every service that a lookup can meet. */
    public Mono<Probe> probe() {
        return chain.get().flatMap(present -> present.probe(NOBODY));
    }

    public Mono<Boolean> leadsTo(AliasSource source) {
        return chain.get().map(present -> present.leadsTo(source));
    }

    private Mono<ServiceChain> chainOf(ServiceList list) {
        Map.Entry<ServiceList, ServiceChain> known = resolved;
        if (known == null || !known.getKey().equals(list)) {
            return workers.call(() -> build(list));
        }
        return ChainBuilder.awaitsFiles(known.getValue())
                ? workers.call(() -> chains.hasFiles() ? build(list) : known.getValue())
                : Mono.just(known.getValue());
    }

    private ServiceChain build(ServiceList list) {
        ServiceChain built = chains.build(list);
        resolved = Map.entry(list, built);
        return built;
    }
}
