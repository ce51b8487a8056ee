package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * A small Vert.x of our own. It serves one {@code Aliases} at a time, so that a hang stays with that one. Several
 * share it only when very many list at once, or the process has little room for another.
 */
final class OwnVertx {

    private static final int MOST = 16;
    private static final int DESCRIPTORS_TO_START = 6;
    /** With a second thread, a call that hangs can be told from one that waits its turn. */
    private static final int THREADS_PER_POOL = 2;

    private static final int THREADS_TO_START = 2 + 2 * THREADS_PER_POOL;
    private static final int THREADS_TO_STOP = 4;
    /** Threads and descriptors that the process must have to spare before one more is started. */
    private static final int ROOM_FOR_ANOTHER = 24;

    /** The instances that may serve another listing. This list's lock guards the fields of each. */
    private static final List<OwnVertx> IN_SERVICE = new ArrayList<>();

    /** Instances start one at a time, since two could both count on the same free descriptors. */
    private static final Lane STARTS = new Lane(1, new Watchdog(Threads.IDLE), () -> false);
    // This field and the next are touched only in the lane {@link #STARTS}.
    private static long crowdedUntil = System.nanoTime();
    private static boolean hasRehearsed;

    /**
     * Set after a failed start, which leaks and may happen again. Until a Vert.x has next gone idle, even the last
     * close then leaves it running for the next {@code Aliases}.
     */
    private static volatile boolean startsAreRisky;

    final Context context;
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private VertxProvider user;
    private int listings;
    private boolean stopping;
    private Disposable idleTimer = () -> {};

    private OwnVertx(VertxProvider user) {
        this.context = newVertx().getOrCreateContext();
        this.user = user;
    }

    private static Vertx newVertx() {
        ClassPath.requireUsableVertx();
        VertxOptions small = new VertxOptions()
                .setUseDaemonThread(true)
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(THREADS_PER_POOL)
                // Vert.x 4 runs one context's file calls in turn, and would start a second thread at any moment.
                .setInternalBlockingPoolSize(ClassPath.isVertx5() ? THREADS_PER_POOL : 1)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false));
        Headroom.requireThreads(THREADS_TO_START);
        // Check descriptors last, since they come and go faster than threads.
        Headroom.requireDescriptors(DESCRIPTORS_TO_START);
        try {
            return Vertx.vertx(small);
        } catch (RuntimeException halfStarted) {
            startsAreRisky = true;
            throw halfStarted;
        }
    }

    /** Hands an instance to {@code use}, which must arrange its release, since a cancel may discard the result. */
    static Mono<Context> lease(VertxProvider user, Function<OwnVertx, Context> use) {
        OwnVertx running = take(user, false);
        return running != null ? Mono.just(use.apply(running)) : STARTS.call(() -> use.apply(takeOrStart(user)));
    }

    /** Takes an instance that is this user's or idle; with {@code mayShare}, the least busy. Null if there is none. */
    private static @Nullable OwnVertx take(VertxProvider user, boolean mayShare) {
        synchronized (IN_SERVICE) {
            OwnVertx best = IN_SERVICE.stream()
                    .filter(own -> mayShare || own.listings == 0 || own.user.equals(user))
                    .min(Comparator.comparingInt(own -> own.user.equals(user) ? -1 : own.listings))
                    .orElse(null);
            if (best != null) {
                best.user = user;
                best.listings++;
                best.idleTimer.dispose();
            }
            return best;
        }
    }

    private static OwnVertx takeOrStart(VertxProvider user) {
        OwnVertx own = take(user, false);
        own = own == null && isCrowded() ? take(user, true) : own;
        return own != null ? own : start(user);
    }

    private static boolean isCrowded() {
        int running;
        synchronized (IN_SERVICE) {
            running = IN_SERVICE.size();
        }
        return running > 0 && (running >= MOST || !hasRoomForAnother());
    }

    /** A "no" is remembered for a while, since the probe takes the last threads of the process. */
    private static boolean hasRoomForAnother() {
        if (System.nanoTime() - crowdedUntil < 0) {
            return false;
        }
        boolean room = Headroom.hasDescriptors(ROOM_FOR_ANOTHER) && Headroom.hasThreads(ROOM_FOR_ANOTHER);
        if (!room) {
            crowdedUntil = System.nanoTime() + Threads.IDLE.toNanos();
        }
        return room;
    }

    private static OwnVertx start(VertxProvider user) {
        // A container may close our class loader while Vert.x stops. Stopping one now loads the classes for that.
        if (!hasRehearsed && !ClassLoader.getSystemClassLoader().equals(Vertx.class.getClassLoader())) {
            OwnVertx rehearsal = new OwnVertx(user);
            rehearsal.stopIfIdle();
            Disposable limit = Threads.after(Threads.IDLE, () -> rehearsal.stopped.complete(null));
            rehearsal.stopped.join();
            limit.dispose();
            hasRehearsed = true;
        }
        OwnVertx own = new OwnVertx(user);
        try {
            own.startAllThreads();
        } catch (RuntimeException | Error noThread) {
            own.stopIfIdle();
            throw noThread;
        }
        synchronized (IN_SERVICE) {
            own.listings++;
            IN_SERVICE.add(own);
        }
        return own;
    }

    /** Starts every thread now: one that failed to start during a listing could leave a call queued for ever. */
    private void startAllThreads() {
        context.runOnContext(started -> {});
        for (int thread = 0; thread < THREADS_PER_POOL; thread++) {
            context.executeBlocking(() -> true, false);
            context.owner().fileSystem().exists("/");
        }
    }

    /** Whether an idle Vert.x stays for a while, for the next {@code Aliases} that lists. */
    private static boolean mayIdle() {
        return Threads.isAnyOpen() || startsAreRisky;
    }

    static void afterClose() {
        synchronized (IN_SERVICE) {
            IN_SERVICE.stream().filter(own -> !mayIdle()).forEach(OwnVertx::stopIfIdle);
        }
    }

    /** Takes this instance out of service. It stops when its last listing ends. */
    void retire() {
        synchronized (IN_SERVICE) {
            stopIfIdle();
            IN_SERVICE.remove(this);
        }
    }

    void release() {
        synchronized (IN_SERVICE) {
            if (--listings == 0 && !stopping && mayIdle() && IN_SERVICE.contains(this)) {
                idleTimer = Threads.after(Threads.IDLE, () -> {
                    startsAreRisky = false;
                    stopIfIdle();
                });
            } else {
                stopIfIdle();
            }
        }
    }

    private void stopIfIdle() {
        synchronized (IN_SERVICE) {
            if (listings == 0 && !stopping) {
                stop();
                stopping = true;
                idleTimer.dispose();
            }
        }
    }

    /** Stops from the event loop, which can wait for spare threads, and so keeps Netty off the caller's thread. */
    private void stop() {
        try {
            context.runOnContext(start -> stopOnceThereIsRoom());
        } catch (OutOfMemoryError noEventLoop) {
            Threads.after(Threads.IDLE, this::stop);
        }
    }

    private void stopOnceThereIsRoom() {
        // Close from a new thread, and so a new context: in Vert.x 4, one that failed to start a thread may be dead.
        if (!Headroom.startIfThereIsRoom(THREADS_TO_STOP, this::closeUnlessTaken)) {
            context.owner().setTimer(Threads.IDLE.toMillis(), due -> stopOnceThereIsRoom());
        }
    }

    /** Closes unless a listing took this instance while it waited to stop, rather than start yet more threads. */
    private void closeUnlessTaken() {
        synchronized (IN_SERVICE) {
            if (listings > 0) {
                stopping = false;
                return;
            }
            IN_SERVICE.remove(this);
        }
        context.owner().close().onComplete(done -> stopped.complete(null));
    }
}
