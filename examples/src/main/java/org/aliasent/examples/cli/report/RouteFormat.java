package org.aliasent.examples.cli.report;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.examples.AliasJson;
import org.aliasent.examples.cli.io.Text;
import org.aliasent.examples.cli.io.TypedPaths;

/** How {@code explain} prints routes. */
public enum RouteFormat {
    TEXT,
    DOT,
    MERMAID,
    JSON;

    public void print(Iterable<Route> routes, TypedPaths paths, Consumer<String> out) {
        switch (this) {
            case TEXT -> routes.forEach(route -> printTree(route, "", "", paths, out));
            case JSON -> routes.forEach(route -> out.accept(json(route, paths).encode()));
            case DOT, MERMAID -> new Picture(this == DOT, paths, out).draw(routes);
        }
    }

    private static void printTree(Route route, String branch, String indent, TypedPaths paths, Consumer<String> out) {
        Destination to = route.destination();
        String alias = route.alias();
        String end = to == null
                ? (Text.fold(route.text()).equals(Text.fold(String.valueOf(alias))) ? "" : " → " + alias) + "  "
                        + place(route, paths)
                : (route.text().equals(to.value()) ? "  " + to.kind() : " → " + to.kind() + " " + to.value());
        String why = why(route, paths);
        out.accept(
                branch + Text.visible((route.text() + end).stripTrailing() + (why.isEmpty() ? "" : " (" + why + ")")));
        for (int at = 0; at < route.routes().size(); at++) {
            boolean last = at == route.routes().size() - 1;
            printTree(
                    route.routes().get(at),
                    indent + (last ? "└─ " : "├─ "),
                    indent + (last ? "   " : "│  "),
                    paths,
                    out);
        }
    }

    static String place(Route route, TypedPaths paths) {
        Path file = route.file();
        return file == null ? "" : paths.of(file) + ":" + route.line();
    }

    static String why(Route route, TypedPaths paths, String... leftOut) {
        Stream<String> reasons = route.reasons().stream()
                .filter(reason -> !List.of(leftOut).contains(reason))
                .map(reason -> switch (reason) {
                    case "local-domain" -> "local domain";
                    case "extension" -> "extension dropped";
                    case "no-alias" -> "no such alias";
                    case "seen" -> "see above";
                    case "self" -> "its own alias";
                    case "escaped" -> "not looked up";
                    case "missing" -> "file missing, members unknown";
                    default -> reason;
                });
        return Stream.concat(reasons, Stream.ofNullable(route.includedFrom()).map(file -> "from " + paths.of(file)))
                .collect(Collectors.joining(", "));
    }

    private static JsonObject json(Route route, TypedPaths paths) {
        JsonObject json = new JsonObject().put("text", route.text()).put("reasons", new JsonArray(route.reasons()));
        Path includedFrom = route.includedFrom();
        if (includedFrom != null) {
            json.put("includedFrom", paths.of(includedFrom));
        }
        Destination to = route.destination();
        if (to != null) {
            return json.put("destination", AliasJson.of(to));
        }
        Path file = route.file();
        json.put("alias", route.alias());
        if (file != null) {
            json.put("file", paths.of(file)).put("line", route.line());
        }
        return json.put(
                "routes",
                new JsonArray(
                        route.routes().stream().map(step -> json(step, paths)).toList()));
    }
}
