package org.aliasent.reactive.internal.threads;

import io.vertx.core.AbstractVerticle;
import io.vertx.core.Context;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aliasent.AliasUnavailableException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * A claim on Vert.x for as long as a file is open or watched.
 *
 * <p>It is a verticle because {@link #stop} is the only notice that Vert.x gives, and waits for, before it shuts its
 * pools down; after that an {@code AsyncFile} cannot be closed. As a child of the subscriber's verticle it is also
 * stopped when that one is undeployed.
 */
public final class Lease extends AbstractVerticle {

    private static final Duration PULSE = Duration.ofMillis(500);

    private final Workers workers;
    private final CompletableFuture<Mono<Void>> deployment = new CompletableFuture<>();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private final AtomicBoolean releasing = new AtomicBoolean();

    // Touched on this verticle's context only.
    private @Nullable Future<AsyncFile> file;
    private @Nullable Future<Void> closing;

    Lease(Workers workers) {
        this.workers = workers;
    }

    void acquire(Mono<Vertx> source, @Nullable Context subscriber) {
        source.flatMap(owner -> deployBelow(owner, subscriber).or(failWhenDead(owner)))
                .subscribe(
                        id -> deployment.complete(Mono.empty()), failure -> deployment.complete(Mono.error(failure)));
    }

    private Mono<String> deployBelow(Vertx owner, @Nullable Context subscriber) {
        String parent = subscriber == null ? null : subscriber.deploymentID();
        if (subscriber == null || parent == null || !subscriber.owner().equals(owner)) {
            return outcomeOf(() -> deploy(owner));
        }
        // Deploying may block, for a lock or a random id, so not on the event loop.
        return outcomeOf(() ->
                        subscriber.executeBlocking(() -> deploy(owner), false).compose(deployed -> deployed))
                .onErrorMap(refused -> owner.deploymentIDs().contains(parent), refused -> new ParentStopping());
    }

    private Future<String> deploy(Vertx owner) {
        // Typed as Lease: Vert.x 4.5 lacks the type that the lambda would otherwise name.
        Supplier<Lease> self = () -> this;
        // Vertx.close takes this lock. Without it, a deployment can slip in unseen and never be stopped.
        synchronized (owner) {
            return owner.deployVerticle(self, new DeploymentOptions());
        }
    }

    private static <T> Mono<T> outcomeOf(Supplier<Future<T>> operation) {
        return Outcomes.<T>of(finish -> start(operation, finish)).onErrorMap(Lease::lost);
    }

    Mono<Void> acquired() {
        return Mono.fromFuture(deployment, true).flatMap(outcome -> outcome);
    }

    /** Fails when Vert.x ends the lease. */
    <T> Mono<T> failWhenLost() {
        return Mono.fromFuture(stopped, true).or(failWhenDead(vertx)).then(Mono.error(() -> lost(null)));
    }

    /** A Vert.x that has closed completes none of the futures that were still open. */
    private <T> Mono<T> failWhenDead(Vertx owner) {
        return workers.pause(PULSE)
                .then(Mono.fromRunnable(() -> owner.runOnContext(ignored -> {})))
                .repeat()
                .then(Mono.<T>empty())
                .onErrorMap(Lease::lost);
    }

    private static AliasUnavailableException lost(@Nullable Throwable cause) {
        return new AliasUnavailableException(
                "Vert.x is closed, or the subscriber's verticle is undeployed", null, cause);
    }

    /** Opens the lease's one file for reading. The path must be absolute, or Vert.x would try the class path too. */
    public Mono<AsyncFile> open(Path path) {
        // Vert.x's defaults would create the file.
        OpenOptions readOnly = new OpenOptions().setRead(true).setWrite(false).setCreate(false);
        return call(() -> file = vertx.fileSystem().open(path.toString(), readOnly));
    }

    /** Runs an operation on the context that an {@code AsyncFile} insists on. */
    public <T> Mono<T> call(Supplier<Future<T>> operation) {
        return onContext(() -> closing == null ? operation.get() : Future.failedFuture(lost(null)));
    }

    private <T> Mono<T> onContext(Supplier<Future<T>> operation) {
        return Outcomes.<T>of(finish -> context.runOnContext(ignored -> start(operation, finish)))
                .onErrorMap(RejectedExecutionException.class, Lease::lost);
    }

    /** Vert.x throws, rather than failing its future, once a file or its own pools are closed. */
    private static <T> void start(Supplier<Future<T>> operation, Consumer<Mono<T>> finish) {
        Future<T> result;
        try {
            result = operation.get();
        } catch (RuntimeException refused) {
            result = Future.failedFuture(refused);
        }
        result.onComplete(
                done -> finish.accept(done.succeeded() ? Mono.justOrEmpty(done.result()) : Mono.error(done.cause())));
    }

    /** Closes the file first: a closing Vert.x does not wait for an undeployment that is already under way. */
    Mono<Void> release() {
        if (releasing.compareAndSet(false, true)) {
            acquired()
                    .then(Mono.defer(() -> onContext(this::closeFile)
                            .then(onContext(() -> vertx.undeploy(deploymentID())))
                            .or(failWhenDead(vertx))))
                    // It fails only if it was never deployed, or is undeployed already.
                    .onErrorComplete()
                    .doOnTerminate(() -> released.complete(null))
                    .subscribe();
        }
        return Mono.fromFuture(released, true);
    }

    @Override
    public void stop(Promise<Void> done) {
        closeFile().onComplete(closed -> {
            if (!releasing.get()) {
                stopped.complete(null);
            }
            done.complete();
        });
    }

    private Future<Void> closeFile() {
        if (closing == null) {
            closing = file == null
                    ? Future.succeededFuture()
                    : file.compose(AsyncFile::close).otherwiseEmpty();
        }
        return closing;
    }

    /** A verticle that is running its {@code stop()} takes no children, but may still want to read. */
    static final class ParentStopping extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
