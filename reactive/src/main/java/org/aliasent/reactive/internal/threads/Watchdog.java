package org.aliasent.reactive.internal.threads;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.LocalFault;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * Finds the calls of one {@code Aliases} that hang, and bounds the threads that they keep. It counts its own ticks and
 * not the time, so a pause of the whole process is one tick.
 */
public final class Watchdog {

    private static final int MOST_HUNG = 64 + 4 * Runtime.getRuntime().availableProcessors();
    private static final int MOST_HUNG_OF_A_KIND = 4;

    /** After a forced unmount the hung calls never return, so only a new one can notice that the disk is back. */
    private static final int TIMEOUTS_BETWEEN_PROBES = 12;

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

    /** How often one {@link Call} has hung since it last returned, and when it was last tried. */
    private record Outage(int hangs, long triedAt) {}

    private static final class Hang extends LocalFault {
        private static final long serialVersionUID = 1L;

        Hang() {
            super("a file call has not returned", null);
        }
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
        nextTick = nextTick != null ? nextTick : Pools.after(tick, this::onTick);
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
        due.forEach(watch -> Pools.onAWorker(watch.onHang));
    }

    synchronized void close() {
        if (watched.isEmpty() && nextTick != null) {
            nextTick.dispose();
            nextTick = null;
        }
    }

    /** Throws if too many threads hang to risk another on this call. */
    public synchronized void admit(Call call) {
        if (hung.size() >= MOST_HUNG) {
            throw hang(hung.values().iterator().next().file());
        }
        Outage outage = outages.isEmpty() ? null : outages.get(call);
        if (outage != null && outage.hangs() >= MOST_HUNG_OF_A_KIND) {
            if ((System.nanoTime() - outage.triedAt()) / TIMEOUTS_BETWEEN_PROBES < patience) {
                throw hang(call.file());
            }
            outages.put(call, new Outage(outage.hangs(), System.nanoTime()));
        }
    }

    public synchronized void onReturn(Call call) {
        if (!outages.isEmpty()) {
            outages.remove(call);
        }
    }

    AliasTryAgainException hang(Path file) {
        return gaveNoAnswer(Excerpt.of(file) + ": its disk", file, new Hang());
    }

    public AliasTryAgainException silenceOf(String service) {
        return gaveNoAnswer("service " + Excerpt.quoted(service), null, null);
    }

    private AliasTryAgainException gaveNoAnswer(String subject, @Nullable Path file, @Nullable Hang cause) {
        return new AliasTryAgainException(
                subject + " gave no answer in " + patience / 1_000_000 + " ms; try again",
                new Advice("or raise", "serviceTimeout"),
                file,
                cause);
    }

    public static boolean isHang(@Nullable Throwable failure) {
        return failure != null && failure.getCause() instanceof Hang;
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
                Outage earlier = outages.get(call);
                outages.put(call, new Outage(earlier == null ? 1 : earlier.hangs() + 1, System.nanoTime()));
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
