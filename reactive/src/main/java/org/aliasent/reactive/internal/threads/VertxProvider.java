package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * Finds the Vert.x on which the listings of one {@code Aliases} open their files. One of our own serves one {@code
 * Aliases} at a time, so that a hang stays with it. Between listings any may take it over, so that a thousand need few.
 */
public final class VertxProvider {

    /** Whoever takes a lease out of here owns it. Its lock guards every provider and lease. */
    private static final Deque<Lease> IDLE = new ConcurrentLinkedDeque<>();

    private static volatile boolean canStopUnaided =
            ClassLoader.getSystemClassLoader().equals(Vertx.class.getClassLoader());

    private final @Nullable Vertx borrowed;
    private @Nullable Lease current;
    private boolean closed;

    VertxProvider(@Nullable Vertx borrowed) {
        this.borrowed = borrowed;
    }

    /** Release it once none of its calls is under way. */
    public Lease lease() {
        synchronized (IDLE) {
            if (current == null) {
                current = borrowed != null || IDLE.isEmpty() ? new Lease(this) : IDLE.pop();
                current.user = this;
                current.idleTimer.dispose();
            }
            current.listings++;
            return current;
        }
    }

    void close() {
        synchronized (IDLE) {
            closed = true;
            IDLE.stream().filter(lease -> lease.user.equals(this)).forEach(Lease::endIfIdle);
        }
    }

    /** The use of one Vert.x, which is started when it is first asked for. */
    public static final class Lease {

        private volatile VertxProvider user;
        private int listings;
        private Disposable idleTimer = () -> {};
        private final CompletableFuture<Context> started = new CompletableFuture<>();

        private Lease(VertxProvider user) {
            this.user = user;
        }

        public boolean isBorrowed() {
            return user.borrowed != null;
        }

        /** The subscriber's own if it can be: a new context would move the application's round robin of event loops. */
        public Mono<Context> context(Lane lane) {
            return Mono.deferContextual(view -> {
                Context own = SubscriberContext.of(view).vertxContext();
                Context known = own != null && own.owner().equals(user.borrowed) ? own : started.getNow(null);
                return known != null ? Mono.just(known) : lane.callNext(this::start);
            });
        }

        private synchronized Context start() {
            if (!started.isDone()) {
                started.complete((user.borrowed != null ? user.borrowed : startOwn()).getOrCreateContext());
            }
            return started.join();
        }

        /** Later listings get another Vert.x, if this one is ours. */
        public void retire() {
            synchronized (IDLE) {
                user.current = !isBorrowed() && equals(user.current) ? null : user.current;
            }
        }

        public void release() {
            synchronized (IDLE) {
                if (--listings == 0 && !isBorrowed()) {
                    IDLE.push(this);
                    if (!equals(user.current) || user.closed) {
                        endIfIdle();
                    } else {
                        retire();
                        idleTimer = Threads.after(Threads.IDLE, this::endIfIdle);
                    }
                }
            }
        }

        private void endIfIdle() {
            synchronized (IDLE) {
                if (IDLE.remove(this)) {
                    retire();
                    idleTimer.dispose();
                    var unused = started.thenCompose(VertxProvider::stop);
                }
            }
        }
    }

    private static Vertx startOwn() {
        ClassPath.requireUsableVertx();
        VertxOptions small = new VertxOptions()
                .setUseDaemonThread(true)
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(Math.max(2, Runtime.getRuntime().availableProcessors()))
                .setInternalBlockingPoolSize(2)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false));
        // A container may close our class loader while Vert.x stops. So one is stopped first, which loads the classes.
        if (!canStopUnaided) {
            CompletableFuture<Void> stopped = stop(Vertx.vertx(small).getOrCreateContext());
            Disposable limit = Threads.after(Threads.IDLE, () -> stopped.complete(null));
            stopped.join();
            limit.dispose();
            canStopUnaided = true;
        }
        return Vertx.vertx(small);
    }

    /** On its event loop: the caller is left no thread-local of Netty's, and the JVM's exit waits for no selector. */
    private static CompletableFuture<Void> stop(Context context) {
        CompletableFuture<Void> stopped = new CompletableFuture<>();
        context.runOnContext(start -> context.owner().close().onComplete(done -> stopped.complete(null)));
        return stopped;
    }
}
