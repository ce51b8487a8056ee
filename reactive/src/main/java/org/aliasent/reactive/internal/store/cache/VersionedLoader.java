package org.aliasent.reactive.internal.store.cache;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.aliasent.AliasException;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.store.versions.Attempts;
import org.aliasent.reactive.internal.store.versions.SaveWatch;
import org.aliasent.reactive.internal.store.versions.UnfinishedSave;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.jspecify.annotations.Nullable;

/** Gives what the present version of some files holds, and reads them again only if there is a new version. */
public final class VersionedLoader<T> {

    /** What came of reading some version: a value, or a limit that the same version would hit again. */
    private record Outcome<T>(
            Versions versions, @Nullable T value, @Nullable AliasLimitException refusal) {

        T result() {
            if (refusal == null) {
                return Objects.requireNonNull(value);
            }
            // A new exception each time, since block() adds a suppressed one to what it throws.
            throw new AliasLimitException(refusal.reason(), refusal.advice(), refusal.path(), refusal.getCause());
        }
    }

    /** An ordinary save has been settled by then. */
    private static final Duration WATCH_AFTER = Duration.ofSeconds(5);

    private static final Duration LONGEST_WATCH = Duration.ofMillis(400);
    private static final Duration LOG_AFTER = Duration.ofSeconds(10);

    private final Function<Versions, T> reader;
    private final SaveWatch saves;
    private final Freshness freshness;
    private final WarningLog log = new WarningLog();
    private volatile @Nullable Outcome<T> last;

    /** When a check last found that {@link #last} was the present version; null after a failure. */
    private volatile @Nullable Long confirmedAt;

    private volatile @Nullable Long standingInSince;
    private volatile boolean loggedStandIn;

    /** {@code reader} makes one attempt at reading, and notes each file in the versions that it is given. */
    public VersionedLoader(Function<Versions, T> reader, SaveWatch saves, Freshness freshness) {
        this.reader = reader;
        this.saves = saves;
        this.freshness = freshness;
    }

    /** The present value. Blocks. Call it one at a time, unless it reads unchanging content. */
    public T check() {
        Outcome<T> present;
        try {
            present = isCurrent() ? last : loadPatiently();
        } catch (AliasException failure) {
            return standInOrFail(failure).result();
        } catch (OutOfMemoryError full) {
            // The next load may fit without the old value beside it.
            last = null;
            throw full;
        }
        last = present;
        standingInSince = null;
        loggedStandIn = false;
        confirmedAt = freshness.nanoClock().getAsLong();
        return Objects.requireNonNull(present).result();
    }

    private boolean isCurrent() {
        Outcome<T> known = last;
        return known != null && known.versions().isCurrent();
    }

    /**
     * Once the previous version has stood in for long, this watches the file for most of the time until the next check
     * is due. An agent that writes without rest may leave it whole only between two checks.
     */
    private Outcome<T> loadPatiently() {
        Duration beforeTheNextCheck = freshness.maxStaleness().dividedBy(5).multipliedBy(2);
        long watch = hasStoodInFor(WATCH_AFTER) ? Math.min(beforeTheNextCheck.toNanos(), LONGEST_WATCH.toNanos()) : 0;
        long start = System.nanoTime();
        return Attempts.whileChanging(
                failure -> standIn(failure) == null || System.nanoTime() - start < watch, this::load);
    }

    private Outcome<T> load() {
        Versions versions = new Versions(Findings.forLog(), saves);
        try {
            T value = reader.apply(versions);
            settle(versions);
            log.log(versions, versions.findings()::toList);
            return new Outcome<>(versions, value, null);
        } catch (AliasUnavailableException failure) {
            settle(versions);
            throw failure;
        } catch (AliasLimitException refusal) {
            return new Outcome<>(versions, null, refusal);
        }
    }

    /** A half-written file may look short or malformed, so it is believed only once it has settled. */
    private void settle(Versions versions) {
        Outcome<T> previous = last;
        if (previous != null) {
            versions.settle(previous.versions());
        }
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

    private Outcome<T> standInOrFail(AliasException failure) {
        Outcome<T> previous = standIn(failure);
        if (previous == null) {
            confirmedAt = null;
            throw failure;
        }
        standingInSince = Objects.requireNonNullElseGet(standingInSince, freshness.nanoClock()::getAsLong);
        if (!loggedStandIn && hasStoodInFor(LOG_AFTER)) {
            loggedStandIn = true;
            WarningLog.warn(failure.getMessage() + "; meanwhile lookups answer from its last whole version");
        }
        return previous;
    }

    private boolean hasStoodInFor(Duration time) {
        Long since = standingInSince;
        return since != null && freshness.nanoClock().getAsLong() - since > time.toNanos();
    }
}
