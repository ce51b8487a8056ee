package org.aliasent.cli.demo;

import io.vertx.core.Vertx;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.aliasent.AliasException;
import org.aliasent.cli.http.AliasService;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.options.QueryOptions;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve the aliases over HTTP, until interrupted.")
public final class Serve implements Callable<Integer> {

    @Mixin
    DatabaseOptions database;

    @Mixin
    QueryOptions queries = new QueryOptions();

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

    private final Invocation io;

    public Serve(Invocation io) {
        this.io = io;
        this.database = new DatabaseOptions(io);
    }

    @Override
    public Integer call() throws InterruptedException {
        Vertx vertx = Vertx.vertx();
        Aliases aliases =
                queries.applyTo(database.watchingBuilder()).vertx(vertx).build();
        try {
            aliases.status().block();
        } catch (AliasException unreadable) {
            io.err.relay(io.err.wordsFor(unreadable) + "; answering 503 until it can be read");
        }
        io.err.showOutages();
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
        return ExitCode.OK;
    }
}
