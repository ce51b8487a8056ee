package org.aliasent.reactive.internal.store.files;

import io.vertx.core.AsyncResult;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.channels.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.Threads;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** The calls of the Vert.x file system on one file, made where the watchdog sees them. One that hangs aborts the listing. */
final class VertxCalls {

    private static final boolean IS_VERTX_5 = ClassPath.isVertx5();
    private static final Duration BETWEEN_PROBES = Duration.ofMillis(250);
    /** On our own Vert.x only a hang delays a call this long. A borrowed one may be busy for any time. */
    private static final int MOST_PROBES_OF_OUR_OWN = 20;

    private final Path path;
    private final Watchdog.Call kind;
    private final VertxProvider.Lease lease;
    private final Lane lane;
    private final Scope listing;
    private final Disposable.Composite underWay = Disposables.composite();
    private final CompletableFuture<Mono<Void>> settled = new CompletableFuture<>();
    private volatile @Nullable Context lastContext;

    VertxCalls(Path path, VertxProvider vertx, Lane lane, Scope listing) {
        this.path = path;
        this.lane = lane;
        this.listing = listing;
        this.kind = new Watchdog.Call(VertxCalls.class, path);
        lane.watchdog().admit(kind);
        this.lease = vertx.lease();
    }

    Mono<Context> context() {
        return lease.context(lane)
                .onErrorMap(
                        failure -> !(failure instanceof DefinitiveException || failure instanceof AliasException),
                        failure -> DefinitiveException.forEverySwitch(new AliasUnavailableException(
                                "Vert.x cannot start: " + Excerpt.of(failure), null, failure)));
    }

    /** Completes when {@link #finish} is done, or a call hangs. */
    CompletableFuture<Mono<Void>> settled() {
        return settled;
    }

    /** Runs the action through the listing's scope, since the future would swallow what it throws. */
    <T> void after(CompletableFuture<T> future, Consumer<T> action) {
        var unused = future.thenAccept(value -> listing.run(action, value));
    }

    /** Starts any call but a read of an open file. Those run on other threads, and need another follower. */
    <T> CompletableFuture<Mono<T>> start(Context context, Supplier<Future<T>> call) {
        Supplier<Future<?>> marker = () -> context.owner().fileSystem().exists("/");
        if (IS_VERTX_5) {
            return start(context, call, marker);
        }
        // Vert.x 4 may run a context's calls in turn, so a follower would hang too. The marker goes ahead instead.
        AtomicReference<Future<?>> ahead = new AtomicReference<>(Future.succeededFuture());
        Supplier<Future<T>> both = () -> {
            ahead.set(marker.get());
            return call.get();
        };
        return start(context, both, () -> Objects.requireNonNull(ahead.get()));
    }

    CompletableFuture<Mono<Buffer>> startRead(Context context, AsyncFile file, long position, int length) {
        return start(
                context,
                () -> file.read(Buffer.buffer(length), 0, position, length),
                () -> file.read(Buffer.buffer(), 0, 0, 0));
    }

    /** Closes the file if there is one, and releases the lease on Vert.x. */
    void finish(@Nullable AsyncFile file) {
        if (file == null) {
            release();
        } else {
            after(start(Objects.requireNonNull(lastContext), file::close), closed -> {
                closed.subscribe(null, failure -> Threads.WORKERS.execute(() -> closeChannel(file)));
                release();
            });
        }
    }

    private void release() {
        // Closing waits for reads, so one that is still unanswered was lost: the JDK drops a read that meets an Error.
        underWay.dispose();
        listing.run(VertxProvider.Lease::release, lease);
        settled.complete(Mono.empty());
    }

    /** Closes the channel by reflection. Vert.x takes a file for closed even if the closing thread failed to start. */
    private static void closeChannel(AsyncFile file) {
        try {
            for (Field field : file.getClass().getDeclaredFields()) {
                if (field.trySetAccessible() && field.get(file) instanceof Channel channel) {
                    channel.close();
                }
            }
        } catch (IOException | IllegalAccessException ignored) {
            // Nothing was written, so nothing is lost.
        }
    }

    /**
     * Starts the call on the context, since on any other thread the file system would create a context.
     *
     * @param follower a call that needs no disk, and waits for the same threads
     */
    private <T> CompletableFuture<Mono<T>> start(
            Context context, Supplier<Future<T>> call, Supplier<Future<?>> follower) {
        lastContext = context;
        CompletableFuture<Mono<T>> result = new CompletableFuture<>();
        Disposable.Composite watch = Disposables.composite();
        underWay.add(watch);
        Consumer<AsyncResult<T>> end = done -> {
            Throwable failure = done.cause();
            if (failure instanceof Error || failure instanceof RejectedExecutionException) {
                lease.retire();
            }
            Mono<T> outcome = failure == null ? Mono.justOrEmpty(done.result()) : Mono.error(Scope.explain(failure));
            underWay.remove(watch);
            watch.dispose();
            lane.watchdog().onReturn(kind);
            result.complete(outcome);
        };
        // An event loop whose thread could not start keeps the task, and may run it after the call has failed.
        onContext(context, thrown -> end.accept(Future.failedFuture(thrown)), () -> {
            if (!result.isDone()) {
                Handler<AsyncResult<T>> insisting = done -> Threads.insist(end, done);
                call.get().onComplete(insisting);
            }
        });
        listing.run(until -> until.add(watchOnceBegun(context, follower, until)), watch);
        return result;
    }

    /** Runs a step on the context. Vert.x throws, and fails no future, if the file is closed or no thread starts. */
    private static void onContext(Context context, Consumer<Throwable> fail, Runnable step) {
        Scope call = new Scope(fail);
        call.<Handler<Void>>run(context::runOnContext, start -> call.run(Runnable::run, step));
    }

    /**
     * Starts the watchdog once the follower has returned, since waiting for busy threads is no hang. Until then it
     * probes the disk directly, as other calls that hang on that disk may be holding the threads.
     */
    private Disposable watchOnceBegun(Context context, Supplier<Future<?>> follower, Disposable.Composite until) {
        AtomicBoolean begun = new AtomicBoolean();
        Runnable watch = () -> {
            if (!begun.getAndSet(true)) {
                listing.run(all -> all.add(lane.watchdog().watch(kind, () -> 0, this::giveUp)), until);
            }
        };
        Runnable follow =
                () -> onContext(context, listing::abort, () -> follower.get().onComplete(done -> watch.run()));
        Mono<Void> pause = Threads.pause(BETWEEN_PROBES);
        return pause.then(Mono.fromRunnable(follow))
                .thenMany(lane.run(this::probe)
                        .then(pause)
                        .repeat(lease.isBorrowed() ? Long.MAX_VALUE - 1 : MOST_PROBES_OF_OUR_OWN, () -> !begun.get()))
                .contextWrite(listing::in)
                // Materialized, so that a failure that races the call's return is not logged as dropped.
                .materialize()
                .subscribe(end -> Optional.ofNullable(end.getThrowable()).ifPresentOrElse(this::abort, watch));
    }

    private void probe() {
        try {
            if (FileStamp.of(path).type() == FileStamp.Type.REGULAR) {
                FileStamp.readAtMost(1, path);
            }
        } catch (IOException refused) {
            // A disk that refuses does not hang, which is all that the probe asks.
        }
    }

    private void giveUp() {
        abort(lane.watchdog().hang(path));
    }

    private void abort(Throwable hang) {
        lease.retire();
        listing.abort(hang);
        settled.complete(Mono.empty());
    }
}
