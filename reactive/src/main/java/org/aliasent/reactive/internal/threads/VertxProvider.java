package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.FileSystem;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.compat.VertxInternals;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/** Finds the Vert.x on which the listings of one {@code Aliases} open their files. */
public final class VertxProvider {

    private static final boolean MAC_OS = System.getProperty("os.name", "").startsWith("Mac");

    private final @Nullable Vertx borrowed;
    private @Nullable Context ofBorrowed;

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

    public boolean isBorrowed() {
        return borrowed != null;
    }

    /** Calls the file system on this thread, for something that leaves no file open. Blocks. */
    public <T> T call(SubscriberContext subscriber, Function<FileSystem, T> call) {
        return borrowed == null ? callOurOwn(call) : callIn(contextOn(borrowed, subscriber), call);
    }

    /**
     * As {@link #call}, for a file that stays open under a {@link #hold}. Its reads are answered on an event loop, since
     * a worker's context may be blocked by its subscriber.
     */
    public AsyncFile open(SubscriberContext subscriber, Function<FileSystem, AsyncFile> open) {
        return borrowed == null
                ? callOurOwn(open)
                : callIn(VertxInternals.onTheEventLoopOf(contextOn(borrowed, subscriber)), open);
    }

    /** Keeps Vert.x from stopping until {@code closed} completes: once stopped, it could never close a file. Blocks. */
    public void hold(SubscriberContext subscriber, CompletableFuture<?> closed) {
        Disposable release = borrowed == null ? holdOurOwn() : hook(subscriber, borrowed, closed);
        var unused = closed.thenRun(release::dispose);
    }

    private static Disposable holdOurOwn() {
        OwnVertx.acquire();
        return OwnVertx::release;
    }

    /** The hook is the verticle's if there is one, since a closing Vert.x runs its own hooks before any stop(). */
    private static Disposable hook(SubscriberContext subscriber, Vertx vertx, CompletableFuture<?> closed) {
        Context context = subscribersOn(vertx, subscriber);
        Object owner = context != null ? context : vertx;
        Disposable hook = CloseHook.add(owner, done -> {
            var unused = closed.thenRun(done);
        });
        if (hook == null) {
            throw new DefinitiveException(CloseHook.endedError());
        }
        return hook;
    }

    private static <T> T callOurOwn(Function<FileSystem, T> call) {
        Vertx vertx = OwnVertx.acquire();
        try {
            return call.apply(vertx.fileSystem());
        } finally {
            OwnVertx.release();
        }
    }

    /** Outside a context the file system would create one, and so shift the round robin of the application's loops. */
    private static <T> T callIn(Context context, Function<FileSystem, T> call) {
        return VertxInternals.within(context, () -> call.apply(context.owner().fileSystem()));
    }

    private Context contextOn(Vertx vertx, SubscriberContext subscriber) {
        Context context = subscribersOn(vertx, subscriber);
        return context != null ? context : oursOn(vertx);
    }

    /** The subscriber's context, if it belongs to this Vert.x. */
    private static @Nullable Context subscribersOn(Vertx vertx, SubscriberContext subscriber) {
        Context context = subscriber.vertxContext();
        return context != null && context.owner().equals(vertx) ? context : null;
    }

    private synchronized Context oursOn(Vertx vertx) {
        ofBorrowed = ofBorrowed != null ? ofBorrowed : vertx.getOrCreateContext();
        return ofBorrowed;
    }
}
