package org.aliasent.reactive.internal.source;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.aliasent.AliasChange;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.SharedRun;
import org.aliasent.reactive.internal.store.cache.WarningLog;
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
    private final AtomicBoolean failing = new AtomicBoolean();

    public ChangeFeed(RefreshingCache<AliasIndex> index, Freshness freshness, Lane lane) {
        this.index = index;
        this.pause = Collections.max(List.of(freshness.maxStaleness().dividedBy(2), SHORTEST_PAUSE));
        this.lane = lane;
        this.lifetime = freshness.lifetime();
        this.poll = SharedRun.whileWanted(Threads.pause(pause).then(look()), lifetime);
    }

    public Flux<List<AliasChange>> changes() {
        return index.get().flatMapMany(first -> new Watcher(first).changes());
    }

    public Flux<List<AliasChange>> entriesThenChanges() {
        return index.get()
                .flatMapMany(first -> pageByPage(first, place -> new AliasChange.Added(place.entry()))
                        .concatWith(new Watcher(first).changes()));
    }

    /** Checks the files for a new version. Empty while they cannot be read, whatever the cause. */
    private Mono<AliasIndex> look() {
        return index.refresh().doOnNext(present -> failing.set(false)).onErrorResume(this::mayPass, failure -> {
            if (!failing.getAndSet(true)) {
                WarningLog.warn(DefinitiveException.unwrap(failure).getMessage() + "; still watching");
            }
            return Mono.empty();
        });
    }

    private boolean mayPass(Throwable failure) {
        return DefinitiveException.unwrap(failure) instanceof AliasException && !lifetime.isClosed();
    }

    private final class Watcher {

        private volatile AliasIndex seen;
        private volatile long lookedAt = System.nanoTime();

        Watcher(AliasIndex first) {
            seen = first;
        }

        Flux<List<AliasChange>> changes() {
            Flux<List<AliasChange>> whenDemanded = Flux.create(sink -> sink.onRequest(count -> sink.complete()));
            return whenDemanded.concatWith(Flux.defer(this::next)).repeat();
        }

        /** The changes up to the next poll. A watcher that has missed a poll looks at once instead. */
        private Flux<List<AliasChange>> next() {
            Mono<AliasIndex> version = System.nanoTime() - lookedAt > pause.toNanos() ? look() : poll.join();
            return Scope.guard(
                    version.doOnTerminate(() -> lookedAt = System.nanoTime()).flatMapMany(polled -> {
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
        if (before == null) {
            return new AliasChange.Added(after.entry());
        }
        return before.isSameAs(after) ? null : new AliasChange.Modified(before.entry(), after.entry());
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
