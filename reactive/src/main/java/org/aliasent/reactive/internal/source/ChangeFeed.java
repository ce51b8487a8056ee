package org.aliasent.reactive.internal.source;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.aliasent.AliasChange;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.WarningLog;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One subscriber's changes: the differences between the last index that it saw and the present one. It looks only when
 * there is demand, so a slow subscriber gets the net difference and nothing piles up.
 */
public final class ChangeFeed {

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(20);

    private final RefreshingCache<AliasIndex> index;
    private final Duration pause;
    private final Workers workers;
    private volatile @Nullable AliasIndex seen;
    private volatile boolean failing;

    public ChangeFeed(RefreshingCache<AliasIndex> index, Duration maxStaleness, Workers workers) {
        this.index = index;
        this.pause = Collections.max(List.of(maxStaleness.dividedBy(2), SHORTEST_PAUSE));
        this.workers = workers;
    }

    /** Subscribe once. */
    public Flux<List<AliasChange>> changes() {
        return index.get().doOnNext(first -> seen = first).thenMany(polls());
    }

    /** Subscribe once. */
    public Flux<List<AliasChange>> entriesThenChanges() {
        return index.get()
                .doOnNext(first -> seen = first)
                .flatMapMany(first -> pageByPage(first, place -> new AliasChange.Added(place.entry())))
                .concatWith(polls());
    }

    private Flux<List<AliasChange>> polls() {
        return Flux.concat(workers.pause(pause).then(Mono.empty()), whenDemanded(), look())
                .repeat();
    }

    private static Flux<List<AliasChange>> whenDemanded() {
        return Flux.create(sink -> sink.onRequest(count -> sink.complete()));
    }

    private Flux<List<AliasChange>> look() {
        return index.refresh()
                .doOnNext(present -> failing = false)
                .onErrorResume(AliasException.class, this::survive)
                .flatMapMany(present -> {
                    AliasIndex past = Objects.requireNonNull(seen);
                    seen = present;
                    return past.equals(present) ? Flux.empty() : differences(past, present);
                });
    }

    private Mono<AliasIndex> survive(AliasException failure) {
        return workers.run(() -> {
                    if (!failing) {
                        WarningLog.warn(failure.getMessage() + "; still watching");
                    }
                    failing = true;
                })
                .then(Mono.empty());
    }

    private Flux<List<AliasChange>> differences(AliasIndex past, AliasIndex present) {
        return Flux.concat(
                pageByPage(
                        past, place -> present.placeOf(place) == null ? new AliasChange.Removed(place.entry()) : null),
                pageByPage(present, place -> changeTo(place, past.placeOf(place))));
    }

    private static @Nullable AliasChange changeTo(Place after, @Nullable Place before) {
        if (before == null) {
            return new AliasChange.Added(after.entry());
        }
        return before.isSameAs(after) ? null : new AliasChange.Modified(before.entry(), after.entry());
    }

    private Flux<List<AliasChange>> pageByPage(AliasIndex source, Function<Place, @Nullable AliasChange> compare) {
        return Flux.range(0, source.pageCount())
                .concatMap(
                        page -> workers.call(() -> source.placesOn(page)
                                .map(compare)
                                .filter(Objects::nonNull)
                                .toList()),
                        0);
    }
}
