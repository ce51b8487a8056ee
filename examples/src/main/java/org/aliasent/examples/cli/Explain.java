package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.examples.cli.io.Invocation;
import org.aliasent.examples.cli.io.Stdout;
import org.aliasent.examples.cli.io.Text;
import org.aliasent.examples.cli.io.UnreadIncludes;
import org.aliasent.examples.cli.options.DatabaseOptions;
import org.aliasent.examples.cli.options.MissingIncludesOption;
import org.aliasent.examples.cli.options.QueryOptions;
import org.aliasent.examples.cli.options.UsersOption;
import org.aliasent.examples.cli.report.RouteFormat;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Print the way from each name to its destinations, as a tree or a picture.")
final class Explain implements Callable<Integer> {

    @Mixin
    DatabaseOptions database;

    @Mixin
    QueryOptions queries = new QueryOptions();

    @Mixin
    UsersOption users = new UsersOption();

    @Mixin
    MissingIncludesOption missing = new MissingIncludesOption();

    @Option(
            names = "--format",
            paramLabel = "text|dot|mermaid|json",
            description = "Print a tree, a graph for Graphviz or Mermaid, or a line of JSON for each name.")
    RouteFormat format = RouteFormat.TEXT;

    @Parameters(paramLabel = "NAME", description = "The names to follow; the whole database if none is given.")
    List<String> names = new ArrayList<>();

    /** {@linkplain Text#fold Folded}. */
    private final Set<String> spelledOut = new HashSet<>();

    private final Invocation io;

    Explain(Invocation io) {
        this.io = io;
        this.database = new DatabaseOptions(io);
    }

    @Override
    public Integer call() {
        database.files.forEach(io.paths::noteFile);
        // One version for all names.
        try (Aliases aliases = missing.applyTo(
                                users.applyTo(queries.applyTo(database.builder()), queries.localDomains, io))
                        .maxStaleness(Duration.ofDays(1))
                        .build();
                Stdout out = io.out(UTF_8)) {
            List<Route> routes = names.isEmpty()
                    ? Objects.requireNonNull(aliases.explainAll().collectList().block())
                    : names.stream()
                            .map(name -> withoutRepeats(
                                    Objects.requireNonNull(aliases.explain(name).block())))
                            .toList();
            Set<String> unseen = new LinkedHashSet<>();
            routes.forEach(route -> findMissing(route, unseen));
            UnreadIncludes.sayMissing(unseen, io.err);
            format.print(routes, io.paths, out::line);
            return Main.OK;
        }
    }

    private static void findMissing(Route route, Set<String> paths) {
        if (route.destination() instanceof Destination.Include include) {
            paths.add(include.path());
        }
        route.routes().forEach(member -> findMissing(member, paths));
    }

    /** Across names too, an alias is spelled out once. But where a loop ends depends on where it was entered. */
    private Route withoutRepeats(Route route) {
        String alias = route.alias();
        if (alias == null || route.reasons().contains("seen")) {
            return route;
        }
        boolean first = spelledOut.add(Text.fold(alias)) || hasLoop(route);
        List<String> reasons = Stream.concat(route.reasons().stream(), first ? Stream.empty() : Stream.of("seen"))
                .toList();
        List<Route> routes =
                first ? route.routes().stream().map(this::withoutRepeats).toList() : List.of();
        return new Route(route.text(), alias, route.file(), route.line(), reasons, null, routes, route.includedFrom());
    }

    private static boolean hasLoop(Route route) {
        return route.reasons().contains("loop") || route.routes().stream().anyMatch(Explain::hasLoop);
    }
}
