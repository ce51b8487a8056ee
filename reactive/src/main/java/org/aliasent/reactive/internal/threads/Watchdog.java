package org.aliasent.reactive.internal.threads;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * Finds the calls of one {@code Aliases} that hang. It counts its own ticks and not the time, so a pause of the whole
 * process is one tick. A call that hangs keeps its thread, so a file that has several is tried ever more rarely.
 */
public final class Watchdog {

    private static final int HUNG_BEFORE_BACKOFF = 4;
    private static final int MOST_HUNG = 64;

    /** Tells our time limit from a try-again of somebody's service. */
    private static final class DiskTimeoutException extends TimeoutException {
        private static final long serialVersionUID = 1L;
    }

    private final long patience;
    private final Duration tick;

    // Guarded by this.
    private final Set<Watch> watched = new HashSet<>();
    private final Set<Watch> hung = new HashSet<>();
    private @Nullable Disposable nextTick;

    public Watchdog(Duration patience) {
        this.patience = patience.toNanos();
        this.tick = Duration.ofMillis(Math.max(10, Math.min(100, patience.toMillis() / 10)));
    }

    /** Runs {@code onHang} on a worker once {@code progress} has stood still too long. Dispose of it when the call returns. */
    public synchronized Disposable watch(@Nullable Path file, LongSupplier progress, Runnable onHang) {
        Watch watch = new Watch(file, progress, onHang);
        tickLater();
        watched.add(watch);
        return watch;
    }

    /** One timer for all, since one for each call would cost more than a {@code stat}. */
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

    /** Fails in place of a call that would most likely hang too, or that could hold one thread too many. */
    synchronized void admit(Path file) {
        for (Watch call : hung) {
            if (call.file != null
                    && (hung.size() >= MOST_HUNG || (call.file.equals(file) && System.nanoTime() - call.retryAt < 0))) {
                throw hang(call.file);
            }
        }
    }

    public AliasTryAgainException hang(Path file) {
        return new AliasTryAgainException(
                Excerpt.of(file) + ": its disk gave no answer in " + patience / 1_000_000
                        + " ms; try again, or raise Aliases.Builder.serviceTimeout",
                file,
                new DiskTimeoutException());
    }

    public static boolean isHang(@Nullable Throwable failure) {
        return failure != null && failure.getCause() instanceof DiskTimeoutException;
    }

    private final class Watch implements Disposable {
        final @Nullable Path file;
        final LongSupplier progress;
        final Runnable onHang;
        long lastProgress = Long.MIN_VALUE;
        long stillTicks;
        long retryAt;

        Watch(@Nullable Path file, LongSupplier progress, Runnable onHang) {
            this.file = file;
            this.progress = progress;
            this.onHang = onHang;
        }

        /** True if that makes it a hang. The first tick may come at once, and so only starts the count. */
        boolean countTick() {
            long before = lastProgress;
            lastProgress = progress.getAsLong();
            stillTicks = lastProgress == before ? stillTicks + 1 : 0;
            return stillTicks * tick.toNanos() >= patience;
        }

        void giveUp() {
            watched.remove(this);
            if (file != null && hung.add(this)) {
                long doublings =
                        hung.stream().filter(call -> file.equals(call.file)).count() - HUNG_BEFORE_BACKOFF;
                retryAt =
                        System.nanoTime() + (doublings < 0 ? 0 : (long) Math.scalb((double) patience, (int) doublings));
            }
        }

        @Override
        public void dispose() {
            synchronized (Watchdog.this) {
                watched.remove(this);
                hung.remove(this);
            }
        }
    }
}
