package org.aliasent.reactive.internal.source.nss;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.nss.modules.ModuleLoader;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.WarningLog;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.threads.Lane;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The sources that the switch names at the moment of each subscription, as one. */
public final class ServiceSwitch implements AliasSource {

    private static final String NOBODY = "aliasent-status-probe";
    private static final long NANOS_BETWEEN_WARNINGS = TimeUnit.MINUTES.toNanos(1);

    private final Map<String, AliasSource> sources;
    private final UnaskedServices unasked;
    private final ModuleLoader modules;
    private final boolean failOnOutage;
    private final Lane lane;
    private final RefreshingCache<ServiceChain> chain;
    private final Map<String, Long> lastWarned = new ConcurrentHashMap<>();
    private volatile Map.@Nullable Entry<ServiceList, ServiceChain> resolved;

    /** A service in {@code builtIn} takes the place of a native module of that name. */
    public ServiceSwitch(
            Mono<ServiceList> present,
            Map<String, AliasSource> builtIn,
            ModuleLoader modules,
            boolean failOnOutage,
            Freshness freshness,
            Lane lane) {
        this.sources = new ConcurrentHashMap<>(builtIn);
        this.unasked = new UnaskedServices(Set.copyOf(builtIn.keySet()));
        this.modules = modules;
        this.failOnOutage = failOnOutage;
        this.lane = lane;
        this.chain = new RefreshingCache<>(present.flatMap(this::chainOf), freshness, lane);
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
        if (known != null && known.getKey().equals(list)) {
            return Mono.just(known.getValue());
        }
        return lane.callNext(() -> {
            List<ServiceOrder.Service> services =
                    list.steps().stream().map(this::serviceOf).toList();
            unasked.warn(list, services);
            ServiceChain ordered = new ServiceChain(new ServiceOrder(services, this::warnOfFailure));
            resolved = Map.entry(list, ordered);
            return ordered;
        });
    }

    /** {@code failOnOutage} skips a service that is not installed: to stop there would hide the services after it. */
    private ServiceOrder.Service serviceOf(ServiceList.Step step) {
        AliasSource installed = sources.computeIfAbsent(step.service(), modules::load);
        return new ServiceOrder.Service(failOnOutage && installed != null ? step.failingOnOutage() : step, installed);
    }

    private void warnOfFailure(String service, Throwable failure) {
        long now = System.nanoTime();
        Long before = lastWarned.get(service);
        if (before == null
                ? lastWarned.putIfAbsent(service, now) == null
                : now - before > NANOS_BETWEEN_WARNINGS && lastWarned.replace(service, before, now)) {
            WarningLog.warn(failure.getMessage() + "; asking the next service");
        }
    }
}
