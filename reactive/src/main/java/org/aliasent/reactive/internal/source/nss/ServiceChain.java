package org.aliasent.reactive.internal.source.nss;

import static org.aliasent.reactive.internal.source.nss.ServiceOrder.NONE;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.EndOfSearchException;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** Asks services in turn, by the rules of nsswitch.conf(5) and the corners of glibc that docs/nsswitch.md lists. */
final class ServiceChain implements AliasSource {

    // Two orders, because glibc treats a module that lacks a function as not installed for that function.
    private final ServiceOrder lookups;
    private final ServiceOrder listings;
    private final List<String> notInstalled;

    ServiceChain(ServiceOrder order) {
        this(
                order.map(source -> source.canLookUp() ? source : null),
                order.map(source -> source.canList() ? source : null),
                order.notInstalled());
    }

    private ServiceChain(ServiceOrder lookups, ServiceOrder listings, List<String> notInstalled) {
        this.notInstalled = notInstalled;
        this.lookups = lookups;
        this.listings = listings;
    }

    @Override
    public ServiceChain pinned(BiConsumer<AliasEnt, Place> located) {
        Map<AliasSource, AliasSource> pins = new HashMap<>();
        Function<AliasSource, @Nullable AliasSource> pin =
                source -> pins.computeIfAbsent(source, first -> first.pinned(located));
        return new ServiceChain(lookups.map(pin), listings.map(pin), notInstalled);
    }

    List<String> notInstalled() {
        return notInstalled;
    }

    @Override
    public @Nullable RefreshingCache<AliasIndex> soleIndex() {
        int first = lookups.reachable(0);
        boolean decides = first != NONE
                && lookups.action(first, NssStatus.SUCCESS) == NssAction.RETURN
                && lookups.nextAfter(first, NssStatus.NOTFOUND) == NONE
                && lookups.nextAfter(first, NssStatus.UNAVAIL) == NONE
                && lookups.nextAfter(first, NssStatus.TRYAGAIN) == NONE;
        return decides ? lookups.source(first).soleIndex() : null;
    }

    @Override
    public @Nullable Mono<AliasEnt> byNameIfAtHand(String name) {
        int first = lookups.reachable(0);
        Mono<AliasEnt> answer = first == NONE ? null : lookups.source(first).byNameIfAtHand(name);
        if (answer == null) {
            return null;
        }
        boolean decides = answer.equals(Mono.empty())
                ? lookups.nextAfter(first, NssStatus.NOTFOUND) == NONE
                : lookups.action(first, NssStatus.SUCCESS) == NssAction.RETURN;
        return decides ? answer : null;
    }

    @Override
    public Mono<AliasEnt> byName(String name) {
        return byName(name, source -> {});
    }

    private Mono<AliasEnt> byName(String name, Consumer<AliasSource> answered) {
        int first = lookups.reachable(0);
        return first == NONE
                ? Mono.error(lookups::nothingToAsk)
                : lookUp(first, name, null, false, answered).onErrorComplete(EndOfSearchException.class);
    }

    Mono<Probe> probe(String name) {
        return Mono.defer(() -> {
            Set<AliasSource> answered = new HashSet<>();
            Set<String> failed = new LinkedHashSet<>();
            return new ServiceChain(lookups.telling(failed::add), listings, notInstalled)
                    .byName(name, answered::add)
                    .then(Mono.fromSupplier(() -> new Probe(answered, List.copyOf(failed), notInstalled)));
        });
    }

    boolean leadsTo(AliasSource source) {
        return lookups.leadsTo(source);
    }

    /**
     * {@code unmerged} is an entry that was found under [SUCCESS=merge]. Aliases cannot be merged, so glibc counts both
     * that hit and the next as UNAVAIL; but a service that finds nothing in between brings the entry back.
     *
     * @param missed whether an earlier service has said "no such alias", which stands if the last one is waived
     */
    private Mono<AliasEnt> lookUp(
            int at, String name, @Nullable AliasEnt unmerged, boolean missed, Consumer<AliasSource> answered) {
        return lookups.source(at).byName(name).materialize().flatMap(given -> {
            Signal<AliasEnt> answer = given;
            AliasEnt held = unmerged;
            Throwable failure = given.getThrowable();
            if (failure == null) {
                answered.accept(lookups.source(at));
            }
            if (unmerged != null && given.isOnNext()) {
                answer = cannotMerge();
                held = null;
            } else if (unmerged != null && (failure == null || ServiceOrder.isStatus(failure))) {
                answer = Signal.next(unmerged);
            }
            if (answer.isOnNext() && lookups.action(at, NssStatus.SUCCESS) == NssAction.MERGE) {
                held = answer.get();
                answer = cannotMerge();
            }
            int next = nextAfter(at, answer);
            if (next != NONE) {
                return lookUp(next, name, held, missed || given.isOnComplete(), answered);
            }
            boolean missStands = missed && answer.isOnError() && failure != null && lookups.waives(at, failure);
            return missStands ? Mono.empty() : Mono.just(answer).dematerialize();
        });
    }

    private int nextAfter(int at, Signal<?> answer) {
        Throwable failure = answer.getThrowable();
        return failure != null
                ? lookups.nextAfter(at, failure)
                : lookups.nextAfter(at, answer.isOnNext() ? NssStatus.SUCCESS : NssStatus.NOTFOUND);
    }

    private static Signal<AliasEnt> cannotMerge() {
        return Signal.error(
                new AliasUnavailableException("[SUCCESS=merge] is for groups, and cannot merge aliases; remove it"));
    }

    @Override
    public Flux<Iterable<AliasEnt>> batches() {
        int first = listings.reachable(0);
        return first == NONE
                ? Flux.error(listings::nothingToAsk)
                : start(first).onErrorComplete(EndOfSearchException.class);
    }

    /** Starts a listing as {@code setaliasent} does, which passes a service that opens and says [SUCCESS=continue]. */
    private Flux<Iterable<AliasEnt>> start(int at) {
        if (!skipsSuccess(at)) {
            return list(at, false);
        }
        return listings.source(at).open().materialize().flatMapMany(opened -> {
            Throwable failure = opened.getThrowable();
            int next = failure != null ? listings.nextAfter(at, failure) : listings.reachable(at + 1);
            return next != NONE ? start(next) : Flux.error(failure != null ? failure : listings.nothingToAsk());
        });
    }

    private Flux<Iterable<AliasEnt>> resume(int at) {
        return list(at, true);
    }

    private boolean skipsSuccess(int at) {
        return listings.action(at, NssStatus.SUCCESS) == NssAction.CONTINUE && !listings.isLast(at);
    }

    /**
     * Lists one service, and goes on. {@code switchOnFirst} would log a failure that races a cancel.
     *
     * @param resumed whether an earlier service has been listed
     */
    private Flux<Iterable<AliasEnt>> list(int at, boolean resumed) {
        Flux<Iterable<AliasEnt>> all = Flux.from(listings.source(at).batches());
        if (skipsSuccess(at)) {
            return all.materialize().next().flatMapMany(first -> {
                Iterable<AliasEnt> batch = first.get();
                return batch != null ? skip(at, batch) : goOn(at, false, first.getThrowable(), resumed);
            });
        }
        return Flux.defer(() -> {
            AtomicBoolean begun = new AtomicBoolean();
            AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
            return all.doOnNext(batch -> begun.set(true))
                    .doOnError(failure::set)
                    .onErrorComplete()
                    .concatWith(Flux.defer(() -> goOn(at, begun.get(), failure.get(), resumed)));
        });
    }

    /** Under [SUCCESS=continue] glibc moves on after the first entry, and keeps it only if no service follows. */
    private Flux<Iterable<AliasEnt>> skip(int at, Iterable<AliasEnt> firstBatch) {
        int next = listings.reachable(at + 1);
        return next != NONE
                ? resume(next)
                : Flux.just(List.of(firstBatch.iterator().next()));
    }

    /** Goes on to the next service. A failure after the first entry is signalled, or entries would be lost. */
    private Flux<Iterable<AliasEnt>> goOn(int at, boolean begun, @Nullable Throwable failure, boolean resumed) {
        if (failure == null || (begun && failure instanceof EndOfSearchException)) {
            int next = listings.nextAfter(at, failure == null ? NssStatus.NOTFOUND : NssStatus.RETURN);
            return next != NONE ? resume(next) : Flux.empty();
        }
        int next = begun ? NONE : listings.nextAfter(at, failure);
        if (next != NONE) {
            return resumed ? resume(next) : start(next);
        }
        return resumed && !begun && listings.waives(at, failure) ? Flux.empty() : Flux.error(failure);
    }
}
