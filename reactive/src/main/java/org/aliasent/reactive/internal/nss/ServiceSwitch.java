package org.aliasent.reactive.internal.nss;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.aliasent.reactive.internal.files.WarningLog;
import org.aliasent.reactive.internal.index.Fresh;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** The database as the switch defines it at the moment of each subscription. */
public final class ServiceSwitch {

    private static final long NANOS_BETWEEN_WARNINGS = TimeUnit.MINUTES.toNanos(1);

    private final Map<String, Service> services;
    private final NativeServices natives;
    private final Workers workers;
    private final Fresh<Chain> chain;
    private final Map<String, Long> lastWarned = new ConcurrentHashMap<>();
    private volatile Map.@Nullable Entry<ServiceList, Chain> resolved;

    /** A name in {@code builtIn} goes before a native module of that name. */
    public ServiceSwitch(
            SwitchSource source,
            Map<String, Service> builtIn,
            NativeServices natives,
            Duration maxStaleness,
            LongSupplier nanoClock) {
        this.services = new ConcurrentHashMap<>(builtIn);
        this.natives = natives;
        this.workers = natives.lifetime().workers();
        this.chain = new Fresh<>(source.check().flatMap(this::chainOf), maxStaleness, nanoClock);
    }

    public Mono<Service> current() {
        return chain.get().cast(Service.class);
    }

    /** Whether the switch is known, without waiting, to ask that service and no other. */
    public boolean isOnly(Service service) {
        Chain now = chain.now();
        return now != null && now.isOnly(service);
    }

    private Mono<Chain> chainOf(ServiceList list) {
        Map.Entry<ServiceList, Chain> known = resolved;
        if (known != null && known.getKey().equals(list)) {
            return Mono.just(known.getValue());
        }
        return workers.call(() -> {
            List<Chain.Link> links = list.steps().stream()
                    .map(step -> new Chain.Link(step, services.computeIfAbsent(step.service(), natives::load)))
                    .toList();
            Chain linked = new Chain(links, this::warnOfFailure);
            resolved = Map.entry(list, linked);
            return linked;
        });
    }

    private void warnOfFailure(String service, Throwable failure) {
        long now = System.nanoTime();
        Long before = lastWarned.get(service);
        if (before == null
                ? lastWarned.putIfAbsent(service, now) == null
                : now - before > NANOS_BETWEEN_WARNINGS && lastWarned.replace(service, before, now)) {
            workers.execute(() -> WarningLog.warn(failure.getMessage() + "; asking the next service"));
        }
    }
}
