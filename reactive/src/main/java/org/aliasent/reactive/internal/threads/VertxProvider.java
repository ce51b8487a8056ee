package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** Finds the Vert.x on which the listings of one {@code Aliases} open their files. */
public final class VertxProvider {

    private static final boolean MAC_OS = System.getProperty("os.name", "").startsWith("Mac");

    private final @Nullable Vertx borrowed;
    private volatile @Nullable Context ofBorrowed;

    VertxProvider(@Nullable Vertx borrowed) {
        this.borrowed = borrowed;
    }

    /**
     * Whether listings should read through Vert.x. On macOS, starting a Vert.x makes Netty warn about a DNS resolver
     * that we never use, and only a system property could prevent that. So none is started there.
     */
    public boolean readsFiles() {
        ClassPath.requireVertx();
        if (borrowed != null || !MAC_OS) {
            return true;
        }
        // Libraries that do not fit must fail on the developer's laptop as they would on the server.
        ClassPath.requireUsableVertx();
        return false;
    }

    /** A lease for one listing. Release it once none of the listing's calls is under way. */
    public Lease lease() {
        return new Lease();
    }

    private synchronized Context contextOf(Vertx vertx) {
        ofBorrowed = ofBorrowed != null ? ofBorrowed : vertx.getOrCreateContext();
        return ofBorrowed;
    }

    /** One listing's use of a Vert.x. */
    public final class Lease {

        private final Disposable.Composite held = Disposables.composite();
        private volatile @Nullable OwnVertx own;

        public boolean isBorrowed() {
            return borrowed != null;
        }

        /** The context for file calls: the subscriber's if possible, as a new one would shift the round robin. */
        public Mono<Context> context(Lane lane) {
            return Mono.deferContextual(view -> {
                if (borrowed == null) {
                    return OwnVertx.lease(VertxProvider.this, this::use);
                }
                Context subscribers = SubscriberContext.of(view).vertxContext();
                Context known = subscribers != null && subscribers.owner().equals(borrowed) ? subscribers : ofBorrowed;
                return known != null ? Mono.just(known) : lane.callNext(() -> contextOf(borrowed));
            });
        }

        private Context use(OwnVertx taken) {
            own = taken;
            held.add(taken::release);
            return taken.context;
        }

        /** Makes later listings use another Vert.x, if this one is our own. */
        public void retire() {
            OwnVertx used = own;
            if (used != null) {
                used.retire();
            }
        }

        public void release() {
            held.dispose();
        }
    }
}
