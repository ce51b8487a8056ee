package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What ends the work of one {@code Aliases}: its own closing, a verticle's end, that of Vert.x, or a hang. */
public final class Lifetime {

    private static final Duration HOOKS_RUN = Duration.ofMillis(10);

    private final @Nullable Vertx borrowed;
    private final Duration patience;
    private final VertxProvider vertx;
    private final Watchdog watchdog;
    private final Set<Runnable> atClose = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final AtomicInteger busy = new AtomicInteger();

    public Lifetime(@Nullable Vertx borrowed, Duration patience) {
        this.borrowed = borrowed;
        this.patience = patience;
        this.vertx = new VertxProvider(borrowed);
        this.watchdog = new Watchdog(patience);
        Pools.countOpen(1);
    }

    public VertxProvider vertx() {
        return vertx;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    /** Counts the threads that work for it, and the files that stay open between two calls. */
    public void countBusy(int change) {
        busy.addAndGet(change);
    }

    boolean isBusy() {
        return !atClose.isEmpty() || busy.get() > 0;
    }

    public boolean isClosed() {
        return closed.get();
    }

    public static AliasUnavailableException closedError() {
        return new AliasUnavailableException("this Aliases is closed");
    }

    /** Aborts the scope at {@link #close()}, or now if this is closed. Disposing of the result prevents that. */
    private Disposable abortAtClose(Scope scope) {
        Runnable abort = () -> scope.abort(new DefinitiveException(closedError()));
        atClose.add(abort);
        if (isClosed() && atClose.remove(abort)) {
            abort.run();
        }
        return () -> atClose.remove(abort);
    }

    /** Makes a question to another {@code Aliases} fail if this one, which gives {@code part}, closes meanwhile. */
    public <T> Flux<T> during(Flux<T> part) {
        return Flux.deferContextual(
                view -> Flux.using(() -> abortAtClose(Scope.of(view)), registered -> part, Disposable::dispose));
    }

    /** Ends shared work at close. If the borrowed Vert.x closes, it only cuts the work short: a stop() may need it. */
    public void endShared(Scope scope, Runnable cutShort) {
        scope.hold(abortAtClose(scope));
        if (borrowed != null) {
            Consumer<Runnable> closing = done -> {
                // Pause first, so that the close hooks of the waiting subscribers run before the work is cut short.
                scope.run(pause -> scope.hold(pause.subscribe(null, null, cutShort)), Pools.pause(HOOKS_RUN));
                done.run();
            };
            hold(CloseHook.add(borrowed, closing), scope);
        }
    }

    /**
     * Aborts the scope when this {@code Aliases}, the subscriber's verticle or the borrowed Vert.x ends.
     *
     * @param needsVerticle whether to abort at once if that verticle has gone already
     */
    void end(Scope scope, @Nullable Context context, boolean needsVerticle) {
        scope.hold(abortAtClose(scope));
        if (needsVerticle && (context != null || borrowed != null) && !CloseHook.isKnown()) {
            scope.abort(CloseHook.unknownError());
        }
        Consumer<Runnable> ended = done -> {
            scope.abort(CloseHook.endedError());
            done.run();
        };
        boolean onVerticle = context != null && hold(CloseHook.add(context, ended), scope);
        // A closing Vert.x stops its verticles after it has run its own hooks, and a stop() may still want to read.
        boolean onVertx = borrowed == null
                || (context != null && onVerticle && context.owner().equals(borrowed))
                || hold(CloseHook.add(borrowed, ended), scope);
        if (!onVertx || (context != null && needsVerticle && !onVerticle)) {
            scope.abort(CloseHook.endedError());
        }
    }

    private static boolean hold(@Nullable Disposable hook, Scope scope) {
        return hook != null && scope.hold(hook);
    }

    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        if (!atClose.isEmpty()) {
            Pools.onAWorker(() -> List.copyOf(atClose).forEach(this::runAtClose));
        }
        watchdog.close();
        Pools.countOpen(-1);
        if (!Pools.isAnyOpen()) {
            OwnVertx.stopIfUnused();
        }
    }

    /** Each abort gets its own task: cancelling runs the code of a user's service, which may block. */
    private void runAtClose(Runnable abort) {
        Runnable task = () -> {
            countBusy(1);
            try {
                if (atClose.remove(abort)) {
                    abort.run();
                }
            } finally {
                countBusy(-1);
            }
        };
        Pools.execute(Pools.SUBSCRIBERS, task, noThread -> task.run());
    }

    /** Runs {@code close} at subscription, and completes when the files and threads are gone. */
    public Mono<Void> closeGracefully(Runnable close) {
        return Mono.create(sink -> {
            close.run();
            new Shutdown(this, patience, sink).start();
        });
    }
}
