package org.aliasent.reactive.internal.threads;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.time.Duration;
import java.util.Optional;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.compat.VertxInternals;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.LocalFault;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * The one Vert.x of our own, for the listings that borrow none. It has an event loop and no pools: its file calls run on
 * the worker that makes them, so a hang stays with one {@code Aliases}.
 */
final class OwnVertx {

    private static final Duration LONGEST_STOP = Duration.ofSeconds(5);

    // These three are written under the lock of the class, which only workers take while a Vert.x may be starting.
    private static volatile @Nullable Vertx running;
    private static int users;
    private static Disposable idleTimer = () -> {};

    private static volatile @Nullable Long stoppedAt;

    private OwnVertx() {}

    /** Starts it if need be, and keeps it running until {@link #release}. Blocks. */
    static synchronized Vertx acquire() {
        Vertx vertx = running != null ? running : start();
        running = vertx;
        idleTimer.dispose();
        users++;
        return vertx;
    }

    private static Vertx start() {
        ClassPath.requireUsableVertx();
        VertxOptions small = new VertxOptions()
                .setUseDaemonThread(true)
                .setEventLoopPoolSize(1)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false));
        try {
            return VertxInternals.startWithoutPools(small, Pools.WORKERS);
        } catch (RuntimeException failure) {
            throw LocalFault.unavailable("Vert.x cannot start: " + Excerpt.of(failure), null, failure);
        }
    }

    static synchronized void release() {
        if (--users > 0) {
            return;
        }
        if (Pools.isAnyOpen()) {
            idleTimer = Pools.after(Pools.IDLE, OwnVertx::stopIfUnused);
        } else {
            stopIfUnused();
        }
    }

    /** Returns at once. */
    static void stopIfUnused() {
        if (running != null) {
            // If no thread can start, the next release or close tries again.
            Pools.execute(Pools.WORKERS, () -> takeIfUnused().ifPresent(OwnVertx::stop), noThread -> {});
        }
    }

    private static synchronized Optional<Vertx> takeIfUnused() {
        Optional<Vertx> unused = Optional.ofNullable(users == 0 ? running : null);
        if (unused.isPresent()) {
            running = null;
            idleTimer.dispose();
        }
        return unused;
    }

    private static void stop(Vertx vertx) {
        BlockingCall.isDoneWithin(
                LONGEST_STOP, vertx.close().toCompletionStage().toCompletableFuture());
        stoppedAt = System.nanoTime();
    }

    static boolean hasStoppedWithin(Duration time) {
        Long then = stoppedAt;
        return then != null && System.nanoTime() - then < time.toNanos();
    }
}
