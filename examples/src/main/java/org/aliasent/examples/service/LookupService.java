package org.aliasent.examples.service;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.util.Objects;
import org.aliasent.reactive.Aliases;

/** Answers {@code GET /aliases/NAME} with the members of that alias. usage: LookupService PORT ALIASES */
public final class LookupService extends VerticleBase {

    private final Aliases aliases;
    private final int port;

    public LookupService(Aliases aliases, int port) {
        this.aliases = aliases;
        this.port = port;
    }

    public static void main(String[] args) {
        Vertx vertx = Vertx.vertx();
        // One Aliases serves all requests, and whoever makes it closes it at shutdown.
        // Giving it your Vertx is optional. That saves it from starting one of its own for listings.
        Aliases aliases = Aliases.file(vertx, Path.of(args[1]));
        vertx.deployVerticle(new LookupService(aliases, Integer.parseInt(args[0])))
                .onFailure(cannotListen -> {
                    System.err.println(cannotListen);
                    System.exit(1);
                });
    }

    @Override
    public Future<?> start() {
        Router router = Router.router(vertx);
        router.get("/aliases/:name").handler(this::lookUp);
        return vertx.createHttpServer()
                .requestHandler(router)
                .listen(port, "127.0.0.1")
                .onSuccess(server -> System.out.println("listening on port " + server.actualPort()));
    }

    /** The answer arrives on this verticle's context, so it can be written straight to the response. */
    private void lookUp(RoutingContext request) {
        HttpServerResponse response = request.response().putHeader("content-type", "text/plain; charset=utf-8");
        aliases.byName(Objects.requireNonNull(request.pathParam("name")))
                .singleOptional()
                .subscribe(
                        found -> found.ifPresentOrElse(
                                alias -> response.end(String.join(", ", alias.members()) + "\n"),
                                () -> response.setStatusCode(404).end("no such alias\n")),
                        // "Could not read" must never pass for "no such alias". The library logs an outage.
                        unreadable -> response.setStatusCode(503).end("try again later\n"));
    }
}
