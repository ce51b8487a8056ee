package org.aliasent.cli.http;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.Objects;
import org.aliasent.AliasException;
import org.aliasent.AliasLimitException;
import org.aliasent.cli.report.Json;
import org.aliasent.cli.report.ShownChange;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Aliases over HTTP. Signals arrive on this verticle's context, so each handler writes straight to its response. */
public final class AliasService extends VerticleBase {

    private static final System.Logger LOG = System.getLogger("org.aliasent.cli");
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
        router.get("/status").handler(this::status);
        router.get("/aliases/:name").handler(this::lookUp);
        router.get("/aliases/:name/expansion").handler(this::expand);
        router.get("/aliases").handler(this::list);
        router.get("/changes").handler(this::watch);
        // The kernel would otherwise take megabytes for each client that has stopped reading.
        return vertx.createHttpServer(new HttpServerOptions().setSendBufferSize(64 * 1024))
                .requestHandler(router)
                .listen(port, host)
                .onSuccess(server -> port = server.actualPort());
    }

    private void status(RoutingContext request) {
        HttpServerResponse response = request.response();
        aliases.status()
                .subscribe(status -> reply(response, 200, Json.of(status)), failure -> unavailable(response, failure));
    }

    private void lookUp(RoutingContext request) {
        HttpServerResponse response = request.response();
        aliases.byName(name(request))
                .singleOptional()
                .subscribe(
                        found -> found.ifPresentOrElse(
                                entry -> reply(response, 200, Json.of(entry)),
                                () -> reply(response, 404, "{\"error\":\"no such alias\"}")),
                        failure -> unavailable(response, failure));
    }

    private void expand(RoutingContext request) {
        aliases.expand(name(request))
                .index((position, destination) -> (position == 0 ? "[" : ",") + Json.of(destination))
                .defaultIfEmpty("[")
                .concatWithValues("]")
                .subscribe(new ResponseWriter(request.response(), JSON));
    }

    private void list(RoutingContext request) {
        aliases.entries()
                .map(entry -> Json.of(entry) + "\n")
                .subscribe(new ResponseWriter(request.response(), "application/x-ndjson"));
    }

    private void watch(RoutingContext request) {
        Flux<String> events = (request.queryParam("from").contains("start")
                        ? aliases.entriesThenChanges()
                        : aliases.changes())
                .map(change -> "event: " + change.kind() + "\ndata: " + Json.of(ShownChange.of(change)) + "\n\n");
        // The status comes first, so that an unreadable file is a 503 and not a broken stream.
        aliases.status()
                .thenMany(events.startWith(": watching\n\n"))
                .subscribe(new ResponseWriter(request.response(), "text/event-stream"));
    }

    private static String name(RoutingContext request) {
        return Objects.requireNonNull(request.pathParam("name"));
    }

    /** The cause goes to the log alone: it names the server's files. */
    static void unavailable(HttpServerResponse response, Throwable failure) {
        log(failure);
        reply(response, failure instanceof AliasException ? 503 : 500, Json.of(Map.of("error", reasonFor(failure))));
    }

    static void log(Throwable failure) {
        // A log handler may block.
        Schedulers.boundedElastic()
                .schedule(() ->
                        LOG.log(System.Logger.Level.WARNING, () -> String.valueOf(failure.getMessage()), failure));
    }

    private static String reasonFor(Throwable failure) {
        if (failure instanceof AliasLimitException) {
            return "the aliases are over a limit";
        }
        return failure instanceof AliasException ? "the aliases cannot be read; try again later" : "internal error";
    }

    private static void reply(HttpServerResponse response, int status, String json) {
        response.setStatusCode(status).putHeader("content-type", JSON).end(json);
    }
}
