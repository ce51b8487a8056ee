package org.aliasent.examples.service;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import org.aliasent.AliasException;
import org.aliasent.examples.AliasJson;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;

/** Aliases over HTTP. Signals arrive on this verticle's context, so each handler writes straight to its response. */
public final class AliasService extends VerticleBase {

    private static final String JSON = "application/json";

    private final Aliases aliases;
    private final String host;
    private volatile int port;

    /** Port 0 takes any free one. */
    public AliasService(Aliases aliases, String host, int port) {
        this.aliases = aliases;
        this.host = host;
        this.port = port;
    }

    public int port() {
        return port;
    }

    @Override
    public Future<HttpServer> start() {
        Router router = Router.router(vertx);
        router.get("/health").handler(request -> reply(request.response(), 200, "{\"status\":\"up\"}"));
        router.get("/aliases/:name").handler(this::lookUp);
        router.get("/aliases/:name/expansion").handler(this::expand);
        router.get("/aliases").handler(this::list);
        router.get("/changes").handler(this::watch);
        return vertx.createHttpServer()
                .requestHandler(router)
                .listen(port, host)
                .onSuccess(server -> port = server.actualPort());
    }

    private void lookUp(RoutingContext request) {
        HttpServerResponse response = request.response();
        aliases.byName(name(request))
                .singleOptional()
                .subscribe(
                        found -> found.ifPresentOrElse(
                                entry ->
                                        reply(response, 200, AliasJson.of(entry).encode()),
                                () -> reply(response, 404, "{\"error\":\"no such alias\"}")),
                        failure -> unavailable(response, failure));
    }

    private void expand(RoutingContext request) {
        aliases.expand(name(request))
                .index((position, destination) ->
                        (position == 0 ? "[" : ",") + AliasJson.of(destination).encode())
                .defaultIfEmpty("[")
                .concatWithValues("]")
                .subscribe(new ResponseWriter(request.response(), JSON));
    }

    private void list(RoutingContext request) {
        aliases.entries()
                .map(entry -> AliasJson.of(entry).encode() + "\n")
                .subscribe(new ResponseWriter(request.response(), "application/x-ndjson"));
    }

    private void watch(RoutingContext request) {
        Flux<String> events = aliases.changes()
                .map(change -> "event: " + change.kind() + "\ndata: "
                        + AliasJson.of(change).encode() + "\n\n");
        // A first lookup makes an unreadable file a 503, and fixes the version that the changes start from.
        aliases.byName("")
                .thenMany(events.startWith(": watching\n\n"))
                .subscribe(new ResponseWriter(request.response(), "text/event-stream"));
    }

    private static String name(RoutingContext request) {
        return Objects.requireNonNull(request.pathParam("name"));
    }

    static void unavailable(HttpServerResponse response, Throwable failure) {
        reply(
                response,
                failure instanceof AliasException ? 503 : 500,
                new JsonObject().put("error", failure.getMessage()).encode());
    }

    private static void reply(HttpServerResponse response, int status, String json) {
        response.setStatusCode(status).putHeader("content-type", JSON).end(json);
    }
}
