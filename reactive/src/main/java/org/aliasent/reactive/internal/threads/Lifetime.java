package org.aliasent.reactive.internal.threads;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.aliasent.AliasUnavailableException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/** What one {@code Aliases} runs on, from its building to its closing. */
public final class Lifetime {

    private final Workers workers = new Workers();
    private final @Nullable Vertx borrowed;
    private final Set<MonoSink<Void>> awaitingClose = ConcurrentHashMap.newKeySet();
    private final Set<Lease> leases = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();
    // Guarded by this, which only workers lock.
    private @Nullable Vertx owned;

    public Lifetime(@Nullable Vertx borrowed) {
        this.borrowed = borrowed;
    }

    public Workers workers() {
        return workers;
    }

    /** Whoever is subscribing on this thread right now. */
    public Caller caller() {
        return new Caller(Vertx.currentContext(), this);
    }

    /** Stands in for a subscriber in work that many share, and that none of them may end. */
    public Caller nobody() {
        return new Caller(null, this);
    }

    public boolean isClosed() {
        return closed.get();
    }

    /** Completes at {@link #close()}. A set, because a Reactor sink copies all its subscribers for each new one. */
    public Mono<Void> whenClosed() {
        return Mono.create(sink -> {
            awaitingClose.add(sink);
            sink.onDispose(() -> awaitingClose.remove(sink));
            if (isClosed()) {
                sink.success();
            }
        });
    }

    public <T> Mono<T> failWhenClosed() {
        return whenClosed().then(Mono.error(Lifetime::closedError));
    }

    public static AliasUnavailableException closedError() {
        return new AliasUnavailableException("this Aliases is closed");
    }

    /** Runs {@code work} under a lease, which is released however the work ends. */
    public <T> Flux<T> leased(Caller caller, Function<Lease, Flux<T>> work) {
        return Flux.usingWhen(
                        // The lease exists before anything is opened, so a cancel during the open still has it to
                        // release.
                        Mono.fromSupplier(() -> newLease(caller)),
                        lease -> lease.acquired()
                                .or(failWhenClosed())
                                .thenMany(Flux.defer(() -> work.apply(lease)
                                        .takeUntilOther(lease.failWhenLost().or(failWhenClosed())))),
                        // Ends on a worker: what comes next, such as a user's service, must not inherit the dead
                        // context.
                        lease -> lease.release().then(workers.run(() -> leases.remove(lease))))
                .onErrorResume(Lease.ParentStopping.class, stopping -> leased(nobody(), work));
    }

    private Lease newLease(Caller caller) {
        Lease lease = new Lease(workers);
        leases.add(lease);
        lease.acquire(workers.call(this::vertx), caller.context());
        return lease;
    }

    private synchronized Vertx vertx() {
        if (isClosed()) {
            throw closedError();
        }
        if (borrowed != null) {
            return borrowed;
        }
        if (owned == null) {
            owned = Vertx.vertx(new VertxOptions()
                    .setUseDaemonThread(true)
                    .setEventLoopPoolSize(1)
                    .setWorkerPoolSize(2)
                    .setInternalBlockingPoolSize(2)
                    .setFileSystemOptions(new FileSystemOptions()
                            .setClassPathResolvingEnabled(false)
                            .setFileCachingEnabled(false)));
        }
        return owned;
    }

    public void close() {
        if (closed.compareAndSet(false, true)) {
            workers.execute(() -> {
                awaitingClose.forEach(MonoSink::success);
                Flux.fromIterable(leases)
                        .flatMap(Lease::release)
                        .then(workers.run(this::closeOwned))
                        .subscribe();
                workers.retire();
            });
        }
    }

    private synchronized void closeOwned() {
        if (owned != null) {
            owned.close();
        }
    }
}
