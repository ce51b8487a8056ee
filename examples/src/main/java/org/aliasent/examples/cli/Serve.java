package org.aliasent.examples.cli;

import io.vertx.core.Vertx;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.aliasent.AliasException;
import org.aliasent.examples.cli.io.Stderr;
import org.aliasent.examples.service.AliasService;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Example: serve the aliases over HTTP, until interrupted.")
final class Serve implements Callable<Integer> {

    @Mixin
    Source source = new Source();

    @Mixin
    Queries queries = new Queries();

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port; 0 takes a free one (default: ${DEFAULT-VALUE}).")
    int port = 8080;

    @Override
    public Integer call() throws InterruptedException {
        Vertx vertx = Vertx.vertx();
        Aliases aliases = queries.applyTo(source.watchingBuilder()).vertx(vertx).build();
        try {
            aliases.status().block();
        } catch (AliasException unreadable) {
            Stderr.say(unreadable.getMessage() + "; answering 503 until it can be read");
        }
        AliasService service = new AliasService(aliases, host, port);
        try {
            vertx.deployVerticle(service)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get();
        } catch (ExecutionException failure) {
            throw new IllegalStateException(
                    "cannot listen on " + host + ":" + port + ": " + failure.getMessage(), failure);
        }
        System.out.println("listening on http://" + host + ":" + service.port());
        Thread.currentThread().join();
        return Main.OK;
    }
}
