package org.aliasent.reactive.internal.store.cache;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A value that is checked against its source often enough, by one check at a time, and only while it is used. */
public final class RefreshingCache<T> {

    /** The outcome of a check, which is true of the source at some moment after {@code startedAt}. One that was cut short has neither a value nor a failure. */
    private record Checked<T>(
            long startedAt, @Nullable T value, @Nullable Throwable failure) {}

    private final Mono<T> check;
    private final long maxAge;
    private final LongSupplier nanoClock;
    private final AtomicReference<@Nullable CompletableFuture<Checked<T>>> running = new AtomicReference<>();
    private volatile @Nullable Checked<T> lastGood;

    RefreshingCache(Mono<T> check, Duration maxStaleness, LongSupplier nanoClock) {
        this.check = check;
        this.maxAge = maxStaleness.toNanos();
        this.nanoClock = nanoClock;
    }

    /** The value if it is fresh. Halfway to the deadline this starts a check, so that a busy caller never waits. */
    public @Nullable T getIfFresh() {
        Checked<T> known = lastGood;
        if (known == null) {
            return null;
        }
        long age = nanoClock.getAsLong() - known.startedAt();
        if (age >= maxAge) {
            return null;
        }
        if (age >= maxAge / 2) {
            var unused = runningCheck();
        }
        return known.value();
    }

    /** The value, at once if it is fresh. */
    public Mono<T> get() {
        return Mono.defer(() -> {
            T value = getIfFresh();
            return value != null ? Mono.just(value) : checkedSince(nanoClock.getAsLong() - maxAge);
        });
    }

    /** The value by a check that starts no sooner than the subscription. */
    public Mono<T> refresh() {
        return Mono.defer(() -> checkedSince(nanoClock.getAsLong()));
    }

    private Mono<T> checkedSince(long time) {
        // Cancelling leaves the check running: others may be waiting for it.
        return Mono.fromFuture(runningCheck(), true).flatMap(checked -> {
            if (checked.startedAt() - time < 0 || (checked.value() == null && checked.failure() == null)) {
                return checkedSince(time);
            }
            return checked.failure() != null ? Mono.error(checked.failure()) : Mono.justOrEmpty(checked.value());
        });
    }

    private CompletableFuture<Checked<T>> runningCheck() {
        CompletableFuture<Checked<T>> current = running.get();
        if (current != null) {
            return current;
        }
        CompletableFuture<Checked<T>> mine = new CompletableFuture<>();
        current = running.compareAndExchange(null, mine);
        if (current != null) {
            return current;
        }
        long startedAt = nanoClock.getAsLong();
        check.map(Optional::of)
                .defaultIfEmpty(Optional.empty())
                .subscribe(
                        value -> finish(mine, new Checked<>(startedAt, value.orElse(null), null)),
                        failure -> finish(mine, new Checked<>(startedAt, null, failure)));
        return mine;
    }

    private void finish(CompletableFuture<Checked<T>> waiting, Checked<T> checked) {
        Checked<T> known = lastGood;
        if (checked.value() != null) {
            lastGood = checked;
        } else if (known != null && nanoClock.getAsLong() - known.startedAt() >= maxAge) {
            // It can no longer be served, and the next load may need its memory.
            lastGood = null;
        }
        running.set(null);
        waiting.complete(checked);
    }
}
