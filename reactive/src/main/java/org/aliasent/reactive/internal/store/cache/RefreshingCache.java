package org.aliasent.reactive.internal.store.cache;

import java.util.Objects;
import java.util.function.LongSupplier;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A value that is checked against its source often enough, by one check at a time, and only while it is used. */
public final class RefreshingCache<T> {

    /** The outcome of a check, which is true of the source at some moment after {@code startedAt}. */
    private record CheckResult<T>(
            long startedAt, @Nullable T value, @Nullable Throwable failure) {}

    private final SharedRun<CheckResult<T>> check;
    private final OutageLog outages;
    private final long maxAge;
    private final LongSupplier nanoClock;

    private volatile @Nullable CheckResult<T> lastGood;

    /** {@code check} reads the present value on {@code workers}, and must not block its subscriber. */
    public RefreshingCache(Mono<T> check, Freshness freshness, Workers workers, OutageLog outages) {
        this.outages = outages;
        this.maxAge = freshness.maxStaleness().toNanos();
        this.nanoClock = freshness.nanoClock();
        this.check = SharedRun.toItsEnd(Mono.defer(() -> timed(check)), freshness.lifetime(), workers::isInPlace);
    }

    private Mono<CheckResult<T>> timed(Mono<T> check) {
        long startedAt = nanoClock.getAsLong();
        return check.materialize()
                .map(outcome -> new CheckResult<>(startedAt, outcome.get(), outcome.getThrowable()))
                .doOnNext(this::keep);
    }

    /** The value if it is fresh, or else null. Halfway to staleness it starts a check, so a busy caller never waits. */
    public @Nullable T getIfFresh() {
        CheckResult<T> known = lastGood;
        if (known == null) {
            return null;
        }
        long age = nanoClock.getAsLong() - known.startedAt();
        if (age >= maxAge) {
            return null;
        }
        if (age >= maxAge / 2) {
            check.startIfIdle();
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

    /** The value, from a check that starts no sooner than the subscription. */
    public Mono<T> refresh() {
        return Mono.defer(() -> checkedSince(nanoClock.getAsLong()));
    }

    private Mono<T> checkedSince(long time) {
        // Cancelling leaves the check running: others may be waiting for it.
        return check.join()
                // A hang counts however early its check began, since the disk was still hanging a moment ago.
                .filter(result -> result.startedAt() - time >= 0 || Watchdog.isHang(result.failure()))
                .<T>flatMap(result ->
                        result.failure() != null ? Mono.error(result.failure()) : Mono.justOrEmpty(result.value()))
                .switchIfEmpty(Mono.defer(() -> checkedSince(time)));
    }

    /** The value of the last good check, which may be later than the one that gave {@code known}. */
    public T latest(T known) {
        CheckResult<T> last = lastGood;
        return last == null ? known : Objects.requireNonNull(last.value());
    }

    public OutageLog outages() {
        return outages;
    }

    private void keep(CheckResult<T> result) {
        CheckResult<T> known = lastGood;
        if (result.value() != null) {
            lastGood = result;
        } else if (known != null && nanoClock.getAsLong() - known.startedAt() >= maxAge) {
            // The old value is too stale to serve, and the next load may need its memory.
            lastGood = null;
        }
        if (result.failure() != null) {
            outages.onFailure(result.failure());
        } else {
            outages.onAnswer();
        }
    }
}
