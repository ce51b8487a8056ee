package org.aliasent.reactive.internal.store.cache;

import java.time.Duration;
import java.util.Objects;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.store.versions.SaveWatch;
import org.aliasent.reactive.internal.store.versions.UnfinishedSave;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Gives what the present version of some files holds, and reads them again only if there is a new version. */
public final class VersionedLoader<T> {

    /** One attempt at reading. It notes each file in {@code versions}, and must not block its subscriber. */
    @FunctionalInterface
    public interface Reader<T> {
        Mono<T> read(Versions versions, @Nullable T previous);
    }

    /** What came of reading some version: a value, or a limit that the same version would hit again. */
    private record Outcome<T>(
            Versions versions, @Nullable T value, @Nullable AliasLimitException refusal) {
        Mono<T> result() {
            if (refusal == null) {
                return Mono.justOrEmpty(value);
            }
            // A new exception each time, since block() adds a suppressed one to what it throws.
            return Mono.error(
                    new AliasLimitException(String.valueOf(refusal.getMessage()), refusal.path(), refusal.getCause()));
        }
    }

    /** An ordinary save has been settled by then. */
    private static final Duration WATCH_AFTER = Duration.ofSeconds(5);

    private static final Duration LONGEST_WATCH = Duration.ofMillis(400);
    private static final Duration LOG_AFTER = Duration.ofSeconds(10);

    private final Reader<T> reader;
    private final SaveWatch saves;
    private final Freshness freshness;
    private final Lane lane;
    private final WarningLog log = new WarningLog();
    private volatile @Nullable Outcome<T> last;

    /** When a check last found that {@link #last} was the present version; null after a failure. */
    private volatile @Nullable Long confirmedAt;

    private volatile @Nullable Long standingInSince;
    private volatile boolean loggedStandIn;

    public VersionedLoader(Reader<T> reader, SaveWatch saves, Freshness freshness, Lane lane) {
        this.saves = saves;
        this.freshness = freshness;
        this.reader = reader;
        this.lane = lane;
    }

    /** Gives the present value. Subscribe one at a time, unless the lane works in place on unchanging content. */
    public Mono<T> check() {
        return lane.<Outcome<T>>call(this::lastIfCurrent)
                .switchIfEmpty(Mono.defer(this::loadPatiently))
                .doOnNext(outcome -> {
                    last = outcome;
                    standingInSince = null;
                    loggedStandIn = false;
                    confirmedAt = freshness.nanoClock().getAsLong();
                })
                .onErrorResume(this::standInOrFail)
                .flatMap(Outcome::result);
    }

    /**
     * Once the previous version has stood in for long, this watches the file for most of the time until the next check
     * is due. An agent that writes without rest may leave it whole only between two checks.
     */
    private Mono<Outcome<T>> loadPatiently() {
        Duration beforeTheNextCheck = freshness.maxStaleness().dividedBy(5).multipliedBy(2);
        long watch = hasStoodInFor(WATCH_AFTER) ? Math.min(beforeTheNextCheck.toNanos(), LONGEST_WATCH.toNanos()) : 0;
        long start = System.nanoTime();
        return Mono.defer(this::load)
                .retryWhen(Versions.retryWhileChanging(
                        failure -> standIn(failure) == null || System.nanoTime() - start < watch));
    }

    /**
     * The previous version, while the present one is half written. One that was last seen long ago may be several saves
     * old.
     */
    private @Nullable Outcome<T> standIn(Throwable failure) {
        Long confirmed = confirmedAt;
        boolean recent =
                confirmed != null && freshness.nanoClock().getAsLong() - confirmed < Versions.LONGEST_SAVE.toNanos();
        return recent
                        && UnfinishedSave.isAwaited(failure)
                        && !freshness.maxStaleness().isZero()
                ? last
                : null;
    }

    private Mono<Outcome<T>> standInOrFail(Throwable failure) {
        Outcome<T> previous = standIn(failure);
        if (previous != null) {
            standingInSince = Objects.requireNonNullElseGet(standingInSince, freshness.nanoClock()::getAsLong);
            logIfLong(failure);
            return Mono.just(previous);
        }
        confirmedAt = null;
        return Mono.error(failure);
    }

    private boolean hasStoodInFor(Duration time) {
        Long since = standingInSince;
        return since != null && freshness.nanoClock().getAsLong() - since > time.toNanos();
    }

    private void logIfLong(Throwable halfWritten) {
        if (!loggedStandIn && hasStoodInFor(LOG_AFTER)) {
            loggedStandIn = true;
            WarningLog.warn(halfWritten.getMessage() + "; meanwhile lookups answer from its last whole version");
        }
    }

    private @Nullable Outcome<T> lastIfCurrent() {
        Outcome<T> known = last;
        return known != null && known.versions().isCurrent() ? known : null;
    }

    private Mono<Outcome<T>> load() {
        Outcome<T> previous = last;
        T replaced = previous == null ? null : previous.value();
        Versions versions = new Versions(Findings.forLog(), saves);
        // A half-written file may look short or malformed, so wait until it has settled before believing it.
        Mono<Void> settled = previous == null ? Mono.empty() : versions.settle(previous.versions(), lane);
        return reader.read(versions, replaced)
                .onErrorResume(AliasUnavailableException.class, failure -> settled.then(Mono.error(failure)))
                .flatMap(value -> settled.then(lane.callNext(() -> {
                    log.log(versions, versions.findings()::toList);
                    return new Outcome<>(versions, value, null);
                })))
                .onErrorResume(AliasLimitException.class, refusal -> {
                    // Try again next time if the heap was full, or held the old value too.
                    if (refusal.getCause() != null || replaced != null) {
                        versions.doubt();
                    }
                    return Mono.just(new Outcome<>(versions, null, refusal));
                });
    }
}
