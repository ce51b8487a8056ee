package consumer;

import io.vertx.core.AbstractVerticle;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.WriteStream;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Mono;

/** The manual's code for Vert.x. */
record VertxRecipes(Vertx vertx, Aliases aliases) {

    <T> Future<T> future(Mono<T> mono) {
        return Future.fromCompletionStage(mono.toFuture(), vertx.getOrCreateContext());
    }

    Future<AliasEnt> lookUp(String name) {
        return future(aliases.byName(name));
    }

    Future<Void> writeNames(WriteStream<Buffer> out) {
        return future(aliases.entries()
                .map(entry -> entry.name() + "\n")
                .buffer(500)
                .map(lines -> Buffer.buffer(String.join("", lines)))
                .concatMap(batch -> Mono.fromCompletionStage(out.write(batch).toCompletionStage()), 0)
                .then());
    }

    void readOn(AliasCursor cursor, Handler<AliasEnt> each, Promise<Void> end) {
        future(cursor.next()).onFailure(end::fail).onSuccess(entry -> {
            if (entry == null) {
                end.complete();
            } else {
                each.handle(entry);
                readOn(cursor, each, end);
            }
        });
    }

    final class NeedsPostmaster extends AbstractVerticle {
        @Override
        public void start() {
            AliasEnt postmaster = Future.await(lookUp("postmaster"));
            if (postmaster == null) {
                throw new IllegalStateException("nobody is postmaster");
            }
        }
    }

    Future<String> deploy() {
        DeploymentOptions options = new DeploymentOptions().setThreadingModel(ThreadingModel.VIRTUAL_THREAD);
        return vertx.deployVerticle(new NeedsPostmaster(), options);
    }
}
