package org.aliasent.reactive.internal.index;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.aliasent.AliasChange;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.files.WarningLog;
import org.aliasent.reactive.internal.threads.Caller;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One subscriber's changes: the differences between the last index that it saw and the present one. It looks only when
 * there is demand, so a slow subscriber gets the net difference and nothing piles up.
 */
final class ChangeFeed {

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(20);

    private final Fresh<AliasIndex> index;
    private final Duration pause;
    private final Lifetime lifetime;
    private final Caller caller;
    private volatile @Nullable AliasIndex seen;
    private volatile boolean failing;

    ChangeFeed(Fresh<AliasIndex> index, Duration maxStaleness, Lifetime lifetime, Caller caller) {
        this.index = index;
        this.pause = Collections.max(List.of(maxStaleness.dividedBy(2), SHORTEST_PAUSE));
        this.lifetime = lifetime;
        this.caller = caller;
    }

    Flux<AliasChange> changes() {
        Flux<AliasChange> rounds = Flux.concat(
                        lifetime.workers().pause(pause).then(Mono.empty()), whenDemanded(), look())
                .repeat();
        return caller.deliverEnd(index.get()
                .doOnNext(first -> seen = first)
                .thenMany(lifetime.leased(caller, lease -> rounds))
                .onErrorComplete(failure -> lifetime.isClosed()));
    }

    private static Flux<AliasChange> whenDemanded() {
        return Flux.create(sink -> sink.onRequest(count -> sink.complete()));
    }

    private Flux<AliasChange> look() {
        return index.recheck()
                .doOnNext(present -> failing = false)
                .onErrorResume(AliasException.class, this::survive)
                .flatMapMany(present -> {
                    AliasIndex past = Objects.requireNonNull(seen);
                    seen = present;
                    return past.equals(present) ? Flux.empty() : caller.deliver(differences(past, present));
                });
    }

    private Mono<AliasIndex> survive(AliasException failure) {
        return lifetime.workers()
                .run(() -> {
                    if (!failing && !lifetime.isClosed()) {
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

    private static @Nullable AliasChange changeTo(AliasIndex.Place after, AliasIndex.@Nullable Place before) {
        if (before == null) {
            return new AliasChange.Added(after.entry());
        }
        return before.isSameAs(after) ? null : new AliasChange.Modified(before.entry(), after.entry());
    }

    private Flux<List<AliasChange>> pageByPage(
            AliasIndex source, Function<AliasIndex.Place, @Nullable AliasChange> compare) {
        return Flux.range(0, source.pageCount())
                .concatMap(
                        page -> lifetime.workers()
                                .call(() -> source.placesOn(page).stream()
                                        .map(compare)
                                        .filter(Objects::nonNull)
                                        .toList()),
                        0);
    }
}
