package org.aliasent.reactive.internal.threads;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * Finds the calls of one {@code Aliases} that hang. It counts its own ticks and not the time, so a pause of the whole
 * process is one tick. A call that hangs keeps its thread, so one that keeps hanging is tried ever more rarely.
 */
public final class Watchdog {

    private static final int HUNG_BEFORE_BACKOFF = 4;
    private static final int MOST_DOUBLINGS = 6;
    private static final int MOST_RETRIES = 32;
    /** The cap on hung threads. It allows for the retries, and for every worker of every lane in one outage. */
    private static final int MOST_HUNG = 64 + 4 * Runtime.getRuntime().availableProcessors();

    /** One kind of call on one file. A {@code stat} may work where an open hangs. */
    public record Call(Class<?> kind, Path file) {

        /** Written out, since linking the generated method would add milliseconds to a first lookup. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Call that && kind == that.kind && file.equals(that.file);
        }

        @Override
        public int hashCode() {
            return Objects.hash(kind, file);
        }
    }

    /** How often one {@link Call} has hung since it last returned. */
    private static final class Outage {
        int hangs;
        int retries;
        long retryAt;
    }

    /** The cause that tells our disk timeout from a try-again of a user's service. */
    private static final class DiskTimeoutException extends TimeoutException {
        private static final long serialVersionUID = 1L;
    }

    private final long patience;
    private final Duration tick;

    // This field and the three below are guarded by {@code this}.
    private final Set<Watch> watched = new HashSet<>();
    private final Map<Watch, Call> hung = new HashMap<>();
    private final Map<Call, Outage> outages = new HashMap<>();
    private @Nullable Disposable nextTick;

    public Watchdog(Duration patience) {
        this.patience = patience.toNanos();
        this.tick = Duration.ofMillis(Math.max(10, Math.min(100, patience.toMillis() / 10)));
    }

    /** Runs {@code onHang} on a worker if {@code progress} stands still too long, until it is disposed of. */
    public synchronized Disposable watch(@Nullable Call call, LongSupplier progress, Runnable onHang) {
        Watch watch = new Watch(call, progress, onHang);
        tickLater();
        watched.add(watch);
        return watch;
    }

    /** One timer serves all watches, since one for each call would cost more than a {@code stat}. */
    private void tickLater() {
        nextTick = nextTick != null ? nextTick : Threads.after(tick, this::onTick);
    }

    private void onTick() {
        List<Watch> due;
        synchronized (this) {
            nextTick = null;
            due = watched.stream().filter(Watch::countTick).toList();
            due.forEach(Watch::giveUp);
            if (!watched.isEmpty()) {
                tickLater();
            }
        }
        due.forEach(watch -> Threads.WORKERS.execute(watch.onHang));
    }

    synchronized void close() {
        if (watched.isEmpty() && nextTick != null) {
            nextTick.dispose();
            nextTick = null;
        }
    }

    /** Throws if this call would most likely hang again. After each wait, one retry is let through. */
    public synchronized void admit(Call call) {
        Outage outage = outages.isEmpty() ? null : outages.get(call);
        if (hung.size() >= MOST_HUNG) {
            throw hang(hung.values().iterator().next().file());
        }
        if (outage != null && outage.hangs >= HUNG_BEFORE_BACKOFF) {
            if (outage.retries == MOST_RETRIES || System.nanoTime() - outage.retryAt < 0) {
                throw hang(call.file());
            }
            // The wait starts after the retry, which may take one timeout itself.
            outage.retryAt = System.nanoTime() + patience + (patience << Math.min(++outage.retries, MOST_DOUBLINGS));
        }
    }

    public synchronized void onReturn(Call call) {
        if (!outages.isEmpty()) {
            outages.remove(call);
        }
    }

    public AliasTryAgainException hang(Path file) {
        return DefinitiveException.markForEverySwitch(new AliasTryAgainException(
                Excerpt.of(file) + ": its disk gave no answer in " + patience / 1_000_000
                        + " ms; try again, or raise Aliases.Builder.serviceTimeout",
                file,
                new DiskTimeoutException()));
    }

    public AliasTryAgainException silenceOf(String service) {
        return new AliasTryAgainException("service " + Excerpt.quoted(service) + " gave no answer in "
                + patience / 1_000_000 + " ms; try again, or raise Aliases.Builder.serviceTimeout");
    }

    public static boolean isHang(@Nullable Throwable failure) {
        return failure != null && failure.getCause() instanceof DiskTimeoutException;
    }

    private final class Watch implements Disposable {
        final @Nullable Call call;
        final LongSupplier progress;
        final Runnable onHang;
        long lastProgress = Long.MIN_VALUE;
        long stillTicks;

        Watch(@Nullable Call call, LongSupplier progress, Runnable onHang) {
            this.call = call;
            this.progress = progress;
            this.onHang = onHang;
        }

        /** Returns true if the call now counts as hung. The first tick may come at once, and does not count. */
        boolean countTick() {
            long before = lastProgress;
            lastProgress = progress.getAsLong();
            stillTicks = lastProgress == before ? stillTicks + 1 : 0;
            return stillTicks * tick.toNanos() >= patience;
        }

        void giveUp() {
            watched.remove(this);
            if (call != null) {
                hung.put(this, call);
                Outage outage = outages.computeIfAbsent(call, first -> new Outage());
                outage.hangs++;
                outage.retryAt = outage.retries == 0 ? System.nanoTime() + patience : outage.retryAt;
            }
        }

        @Override
        public void dispose() {
            synchronized (Watchdog.this) {
                watched.remove(this);
                hung.remove(this);
                if (call != null) {
                    onReturn(call);
                }
            }
        }
    }
}
