package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.Objects;
import java.util.function.Function;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Finds the Vert.x context on which a listing's file is opened. */
public final class VertxProvider {

    /** Serves every {@code Aliases} that borrows no Vert.x, until it has been idle. Guarded by the class. */
    private static @Nullable VertxProvider own;

    private final @Nullable Vertx borrowed;
    private volatile @Nullable Context shared;
    // Of the own one; guarded by the class.
    private int listings;
    private Disposable idleTimer = () -> {};

    public VertxProvider(@Nullable Vertx borrowed) {
        this.borrowed = borrowed;
    }

    public boolean isBorrowed() {
        return borrowed != null;
    }

    public <T> Flux<T> using(Lane lane, Function<Context, Flux<T>> use) {
        return Cancellation.guard(
                borrowed != null
                        ? context(lane).flatMapMany(use)
                        : Flux.using(
                                VertxProvider::lease,
                                leased -> leased.context(lane)
                                        .flatMapMany(use)
                                        .doOnError(Lane::isHang, hang -> retire(leased)),
                                VertxProvider::release));
    }

    /** The subscriber's own if it can be: a new context would move the application's round robin of event loops. */
    private Mono<Context> context(Lane lane) {
        return Mono.deferContextual(view -> {
            Context subscribers = SubscriberContext.of(view).vertxContext();
            Context known = subscribers != null && subscribers.owner().equals(borrowed) ? subscribers : shared;
            return known != null
                    ? Mono.just(known)
                    : lane.<Context>callNext(this::shared).onErrorMap(VertxProvider::cannotStart);
        });
    }

    private synchronized Context shared() {
        if (shared == null) {
            shared = Objects.requireNonNullElseGet(borrowed, VertxProvider::start)
                    .getOrCreateContext();
        }
        return shared;
    }

    private static synchronized VertxProvider lease() {
        if (own == null) {
            own = new VertxProvider(null);
        }
        own.listings++;
        own.idleTimer.dispose();
        return own;
    }

    private static synchronized void release(VertxProvider leased) {
        if (--leased.listings == 0) {
            leased.idleTimer = Threads.pause(Threads.IDLE).subscribe(null, null, leased::closeIfIdle);
        }
    }

    /** Also after a hang, which holds one of its threads: the listings of other disks get a new one. */
    private static synchronized void retire(VertxProvider leased) {
        own = leased.equals(own) ? null : own;
    }

    private synchronized void closeIfIdle() {
        synchronized (VertxProvider.class) {
            if (listings > 0) {
                return;
            }
            retire(this);
        }
        if (shared != null) {
            shared.owner().close();
        }
    }

    private static Throwable cannotStart(Throwable failure) {
        return failure instanceof DefinitiveException || failure instanceof AliasException
                ? failure
                : new AliasUnavailableException("Vert.x cannot start: " + Excerpt.of(failure), null, failure);
    }

    private static Vertx start() {
        if (!CloseHook.isKnown()) {
            throw new DefinitiveException(CloseHook.unknownError());
        }
        ClassPath.requireUsableNetty();
        int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
        return Vertx.vertx(new VertxOptions()
                .setUseDaemonThread(true)
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(threads)
                .setInternalBlockingPoolSize(threads)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
    }
}
