package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.Objects;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Finds the Vert.x context on which a listing's file is opened. */
public final class VertxProvider {

    private final Lifetime lifetime;
    // Guarded by this, which only workers lock.
    private @Nullable Context shared;

    public VertxProvider(Lifetime lifetime) {
        this.lifetime = lifetime;
    }

    /** The subscriber's own if it can be: a new context would move the application's round robin of event loops. */
    public Mono<Context> context() {
        return Mono.deferContextual(view -> {
            Context subscribers = SubscriberContext.of(view).vertxContext();
            return subscribers != null && subscribers.owner().equals(lifetime.borrowed())
                    ? Mono.just(subscribers)
                    : lifetime.workers().call(this::shared);
        });
    }

    private synchronized Context shared() {
        if (shared == null) {
            shared = Objects.requireNonNullElseGet(lifetime.borrowed(), this::start)
                    .getOrCreateContext();
        }
        return shared;
    }

    private Vertx start() {
        if (!CloseHook.isKnown()) {
            throw new DefinitiveException(CloseHook.unknownError());
        }
        ClassPath.requireUsableNetty();
        Vertx owned = Vertx.vertx(new VertxOptions()
                .setUseDaemonThread(true)
                .setEventLoopPoolSize(1)
                .setWorkerPoolSize(2)
                .setInternalBlockingPoolSize(2)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        lifetime.onClose(owned::close);
        return owned;
    }
}
