package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** What ends the work of one {@code Aliases}: its own closing, a verticle's end, or that of Vert.x. */
public final class Lifetime {

    private static final Duration HOOKS_RUN = Duration.ofMillis(10);

    private final @Nullable Vertx borrowed;
    private final Set<Runnable> atClose = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public Lifetime(@Nullable Vertx borrowed) {
        this.borrowed = borrowed;
    }

    public @Nullable Vertx borrowed() {
        return borrowed;
    }

    public boolean isClosed() {
        return closed;
    }

    public static AliasUnavailableException closedError() {
        return new AliasUnavailableException("this Aliases is closed");
    }

    /** Runs {@code action} at {@link #close()}, or now if that is past, unless the result is disposed of before. */
    private Disposable onClose(Runnable action) {
        atClose.add(action);
        if (closed && atClose.remove(action)) {
            action.run();
        }
        return () -> atClose.remove(action);
    }

    /**
     * For work that subscribers share, and that none of them may end. It fails at {@link #close()}. It is cut short,
     * and empty, if the borrowed Vert.x starts to close meanwhile; a verticle's {@code stop()} may begin it again.
     */
    public <T> Mono<T> shared(Mono<T> work) {
        return Mono.defer(() -> {
            Disposable.Composite all = Disposables.composite();
            Mono<Mono<T>> end = Mono.create(sink -> {
                sink.onDispose(all);
                all.add(onClose(() -> sink.success(Mono.error(new DefinitiveException(closedError())))));
                if (borrowed != null) {
                    add(
                            CloseHook.add(borrowed, done -> {
                                // After a pause, in which the hooks of those who wait for it run.
                                sink.success(Threads.pause(HOOKS_RUN).then(Mono.empty()));
                                done.run();
                            }),
                            all);
                }
            });
            return end.or(work.map(Mono::just).contextWrite(context -> Cancellation.by(all, context)))
                    .flatMap(outcome -> outcome);
        });
    }

    /**
     * Calls {@code abort} at the first end that concerns a subscriber on that context.
     *
     * @param needsVerticle whether to abort at once if that context's verticle has gone already
     */
    Disposable onEnd(@Nullable Context context, boolean needsVerticle, Consumer<Throwable> abort) {
        Disposable.Composite all = Disposables.composite(onClose(() -> abort.accept(closedError())));
        if (needsVerticle && (context != null || borrowed != null) && !CloseHook.isKnown()) {
            abort.accept(CloseHook.unknownError());
        }
        Consumer<Runnable> ended = done -> {
            abort.accept(CloseHook.endedError());
            done.run();
        };
        boolean onVerticle = context != null && add(CloseHook.add(context, ended), all);
        // A closing Vert.x stops its verticles after it has run its own hooks, and a stop() may still want to read.
        boolean onVertx = borrowed == null
                || (context != null && onVerticle && context.owner().equals(borrowed))
                || add(CloseHook.add(borrowed, ended), all);
        if (!onVertx || (context != null && needsVerticle && !onVerticle)) {
            abort.accept(CloseHook.endedError());
        }
        return all;
    }

    private static boolean add(@Nullable Disposable hook, Disposable.Composite all) {
        return hook != null && all.add(hook);
    }

    public void close() {
        closed = true;
        // Each in a task of its own: cancelling runs the code of a user's service, which may block.
        Threads.WORKERS.execute(
                () -> List.copyOf(atClose).stream().filter(atClose::remove).forEach(Threads.SUBSCRIBERS::execute));
    }
}
