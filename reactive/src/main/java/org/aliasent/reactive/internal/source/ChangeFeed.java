package org.aliasent.reactive.internal.source;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.aliasent.AliasChange;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.SharedRun;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.Threads;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * For each subscriber, the differences between the last index that it saw and the present one. One poll serves all
 * that have demand. A slow subscriber gets the net difference, so nothing piles up.
 */
public final class ChangeFeed {

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(20);

    private final RefreshingCache<AliasIndex> index;
    private final Duration pause;
    private final Lane lane;
    private final Lifetime lifetime;
    private final SharedRun<AliasIndex> poll;
    private final Mono<Boolean> filesDecide;

    /** {@code filesDecide} says whether lookups are answered from the index alone just now. */
    public ChangeFeed(RefreshingCache<AliasIndex> index, Mono<Boolean> filesDecide, Freshness freshness, Lane lane) {
        this.index = index;
        this.filesDecide = filesDecide;
        this.pause = Collections.max(List.of(freshness.maxStaleness().dividedBy(2), SHORTEST_PAUSE));
        this.lane = lane;
        this.lifetime = freshness.lifetime();
        this.poll = SharedRun.whileWanted(Threads.pause(pause).then(look()), lifetime);
    }

    public Flux<List<AliasChange>> changes() {
        return index.get().flatMapMany(first -> new Watcher(first, Mono.empty()).changes());
    }

    public Flux<List<AliasChange>> entriesThenChanges() {
        // The switch may be edited later. While it cannot be read, that is waited out like any other outage.
        Mono<Void> stillACopy = requireTrue(filesDecide.onErrorComplete(this::mayPass));
        return requireTrue(filesDecide)
                .then(index.get())
                .flatMapMany(first -> pageByPage(first, place -> changeTo(place, null))
                        .concatWith(new Watcher(first, stillACopy).changes()));
    }

    private static Mono<Void> requireTrue(Mono<Boolean> filesDecide) {
        return filesDecide.flatMap(
                alone -> alone
                        ? Mono.empty()
                        : Mono.error(
                                new AliasUnavailableException(
                                        "a copy of the files would disagree with lookups, which ask other services; watch the file alone, with Aliases.file")));
    }

    /** Checks the files for a new version. Empty while they cannot be read, whatever the cause. */
    private Mono<AliasIndex> look() {
        return index.refresh().onErrorResume(this::mayPass, failure -> {
            // A check logs its own failure, unless it was aborted, as for a lack of threads.
            index.outages().onFailure(failure);
            return Mono.empty();
        });
    }

    private boolean mayPass(Throwable failure) {
        return DefinitiveException.unwrap(failure) instanceof AliasException && !lifetime.isClosed();
    }

    private final class Watcher {

        private final Mono<Void> precondition;
        private volatile AliasIndex seen;
        private volatile long lookedAt = System.nanoTime();

        Watcher(AliasIndex first, Mono<Void> precondition) {
            this.seen = first;
            this.precondition = precondition;
        }

        Flux<List<AliasChange>> changes() {
            Flux<List<AliasChange>> whenDemanded = Flux.create(sink -> sink.onRequest(count -> sink.complete()));
            return whenDemanded.concatWith(Flux.defer(this::next)).repeat();
        }

        /** The changes up to the next poll. A watcher that has missed a poll looks at once instead. */
        private Flux<List<AliasChange>> next() {
            Mono<AliasIndex> version = System.nanoTime() - lookedAt > pause.toNanos() ? look() : poll.join();
            return Scope.guard(version.doOnTerminate(() -> lookedAt = System.nanoTime())
                    .delayUntil(polled -> precondition)
                    .flatMapMany(polled -> {
                        AliasIndex past = seen;
                        seen = index.latest(polled);
                        return past.equals(seen) ? Flux.empty() : differences(past, seen);
                    }));
        }
    }

    private Flux<List<AliasChange>> differences(AliasIndex past, AliasIndex present) {
        return Flux.concat(
                pageByPage(
                        past, place -> present.placeOf(place) == null ? new AliasChange.Removed(place.entry()) : null),
                pageByPage(present, place -> changeTo(place, past.placeOf(place))));
    }

    private static @Nullable AliasChange changeTo(Place after, @Nullable Place before) {
        Undecodable unknown = after.undecodable();
        if (before != null && before.isSameAs(after) && (unknown == null || before.undecodable() != null)) {
            return null;
        }
        if (unknown != null) {
            throw unknown.failure();
        }
        return before == null
                ? new AliasChange.Added(after.entry())
                : new AliasChange.Modified(before.entry(), after.entry());
    }

    private Flux<List<AliasChange>> pageByPage(AliasIndex source, Function<Place, @Nullable AliasChange> compare) {
        return Flux.range(0, source.pageCount())
                .concatMap(
                        page -> lane.call(() -> source.placesOn(page)
                                .map(compare)
                                .filter(Objects::nonNull)
                                .toList()),
                        0);
    }
}
