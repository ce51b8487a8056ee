package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * Finds the Vert.x on which the listings of one {@code Aliases} open their files. One of our own serves one {@code
 * Aliases} at a time, so that a hang stays with it. Only when very many list at once do they share.
 */
public final class VertxProvider {

    private static final int MOST_OWN = 16;
    /** Those of our own that may serve another listing. Its lock guards every provider and lease. */
    private static final List<Lease> OWN = new ArrayList<>();

    private static volatile boolean canStopUnaided =
            ClassLoader.getSystemClassLoader().equals(Vertx.class.getClassLoader());

    private final @Nullable Vertx borrowed;
    private final Lease ofBorrowed = new Lease(this);
    private boolean closed;

    VertxProvider(@Nullable Vertx borrowed) {
        this.borrowed = borrowed;
    }

    /** Release it once none of its calls is under way. */
    public Lease lease() {
        if (borrowed != null) {
            return ofBorrowed;
        }
        synchronized (OWN) {
            ToIntFunction<Lease> others = lease -> lease.user.equals(this) ? -1 : lease.listings;
            Lease lease = OWN.stream().min(Comparator.comparingInt(others)).orElse(null);
            if (lease == null || (others.applyAsInt(lease) > 0 && OWN.size() < MOST_OWN)) {
                lease = new Lease(this);
                OWN.add(lease);
            }
            lease.user = this;
            lease.listings++;
            lease.idleTimer.dispose();
            return lease;
        }
    }

    void close() {
        synchronized (OWN) {
            closed = true;
            OWN.stream().filter(lease -> lease.user.equals(this)).toList().forEach(Lease::endIfIdle);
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
            synchronized (OWN) {
                OWN.remove(this);
            }
        }

        public void release() {
            synchronized (OWN) {
                if (isBorrowed() || --listings > 0) {
                    return;
                }
                if (user.closed || !OWN.contains(this)) {
                    endIfIdle();
                } else {
                    idleTimer = Threads.after(Threads.IDLE, this::endIfIdle);
                }
            }
        }

        private void endIfIdle() {
            synchronized (OWN) {
                if (listings == 0) {
                    retire();
                    idleTimer.dispose();
                    var unused = started.thenCompose(VertxProvider::stop);
                }
            }
        }
    }

    private static Vertx startOwn() {
        ClassPath.requireUsableVertx();
        requireDescriptors();
        int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
        VertxOptions small = new VertxOptions()
                .setUseDaemonThread(true)
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(threads)
                .setInternalBlockingPoolSize(threads)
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

    /** A Vert.x that runs out of descriptors as it starts names no cause, and leaves a thread and a selector for ever. */
    @SuppressWarnings("try")
    private static void requireDescriptors() {
        try (Selector acceptor = Selector.open();
                Selector eventLoop = Selector.open();
                Selector forItsSettings = Selector.open()) {
            // They are free again for Vert.x to take.
        } catch (IOException tooFew) {
            throw new UncheckedIOException(tooFew);
        }
    }

    /** On its event loop: the caller is left no thread-local of Netty's, and the JVM's exit waits for no selector. */
    private static CompletableFuture<Void> stop(Context context) {
        CompletableFuture<Void> stopped = new CompletableFuture<>();
        context.runOnContext(start -> context.owner().close().onComplete(done -> stopped.complete(null)));
        return stopped;
    }
}
