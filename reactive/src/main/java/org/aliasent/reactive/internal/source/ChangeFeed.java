package org.aliasent.reactive.internal.source;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.aliasent.AliasChange;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.SharedRun;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Pools;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.Workers;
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
    private final Workers workers;
    private final Lifetime lifetime;
    private final SharedRun<AliasIndex> poll;
    private final Mono<Boolean> filesDecide;
    private final OldVersions oldVersions = new OldVersions();

    /** {@code filesDecide} says whether lookups are answered from the index alone just now. */
    public ChangeFeed(
            RefreshingCache<AliasIndex> index, Mono<Boolean> filesDecide, Freshness freshness, Workers workers) {
        this.index = index;
        this.filesDecide = filesDecide;
        this.pause = Collections.max(List.of(freshness.maxStaleness().dividedBy(2), SHORTEST_PAUSE));
        this.workers = workers;
        this.lifetime = freshness.lifetime();
        this.poll = SharedRun.whileWanted(Pools.pause(pause).then(look()), lifetime);
    }

    public Flux<Iterable<AliasChange>> changes() {
        return watch(Mono.empty(), false);
    }

    public Flux<Iterable<AliasChange>> entriesThenChanges() {
        // The switch may be edited later. While it cannot be read, that is waited out like any other outage.
        Mono<Void> stillACopy = requireTrue(filesDecide.onErrorComplete(this::mayPass));
        return requireTrue(filesDecide).thenMany(watch(stillACopy, true));
    }

    private Flux<Iterable<AliasChange>> watch(Mono<Void> precondition, boolean fromNothing) {
        return Flux.deferContextual(view -> {
            Watcher watcher = new Watcher(Scope.of(view), precondition);
            oldVersions.add(watcher);
            Scope.of(view).hold(() -> oldVersions.remove(watcher));
            return index.get()
                    .flatMapMany(first -> watcher.moveTo(first, fromNothing))
                    .concatWith(watcher.changes());
        });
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
        return index.refresh().onErrorComplete(this::mayPass);
    }

    private boolean mayPass(Throwable failure) {
        return DefinitiveException.unwrap(failure) instanceof AliasException && !lifetime.isClosed();
    }

    private final class Watcher implements OldVersions.Holder {
        private final Scope scope;
        private final Mono<Void> precondition;

        /** The version that it has seen, or is on its way to; and before that the one that it comes from. */
        private volatile List<AliasIndex> versions = List.of();

        private volatile long lookedAt = System.nanoTime();
        private volatile long askedAt = lookedAt;

        Watcher(Scope scope, Mono<Void> precondition) {
            this.scope = scope;
            this.precondition = precondition;
        }

        Flux<Iterable<AliasChange>> changes() {
            Flux<Iterable<AliasChange>> whenDemanded = Flux.create(sink -> sink.onRequest(count -> sink.complete()));
            return whenDemanded.concatWith(Flux.defer(this::next)).repeat();
        }

        /** The changes up to the next poll. A watcher that has missed a poll looks at once instead. */
        private Flux<Iterable<AliasChange>> next() {
            askedAt = System.nanoTime();
            // Only now has it had all of the last difference.
            versions = List.of(versions.get(versions.size() - 1));
            Mono<AliasIndex> version = askedAt - lookedAt > pause.toNanos() ? look() : poll.join();
            return Scope.guard(version.doOnTerminate(() -> lookedAt = System.nanoTime())
                    .delayUntil(polled -> precondition)
                    .flatMapMany(polled -> moveTo(index.latest(polled), true)));
        }

        Flux<Iterable<AliasChange>> moveTo(AliasIndex present, boolean emits) {
            AliasIndex past = versions.isEmpty() ? null : versions.get(0);
            if (present.equals(past)) {
                return Flux.empty();
            }
            lookedAt = System.nanoTime();
            versions = past == null ? List.of(present) : List.of(past, present);
            oldVersions.makeRoomFor(present);
            if (!emits) {
                return Flux.empty();
            }
            Difference difference = new Difference(past, present, () -> askedAt = System.nanoTime());
            return workers.<Iterable<AliasChange>>call(difference::next)
                    .doOnSubscribe(asked -> askedAt = System.nanoTime())
                    .repeat(() -> !difference.isDone());
        }

        @Override
        public List<AliasIndex> versions() {
            return versions;
        }

        @Override
        public long askedAt() {
            return askedAt;
        }

        @Override
        public Scope scope() {
            return scope;
        }
    }
}
