package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.function.UnaryOperator.identity;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.io.Text;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.options.MissingIncludesOption;
import org.aliasent.cli.options.QueryOptions;
import org.aliasent.cli.options.UsersOption;
import org.aliasent.cli.report.RouteFormat;
import org.aliasent.cli.report.Step;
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
        // One version for all names.
        try (Aliases aliases = missing.applyTo(
                                users.applyTo(queries.applyTo(database.builder()), queries.localDomains, io))
                        .maxStaleness(Duration.ofDays(1))
                        .build();
                Stdout out = io.out(UTF_8)) {
            List<List<Step>> trees = names.isEmpty()
                    ? aliases.explainAll()
                            .map(route -> Step.allOf(route, identity()))
                            .toStream()
                            .toList()
                    : names.stream()
                            .map(name -> withoutRepeats(
                                    Objects.requireNonNull(aliases.explain(name).block())))
                            .toList();
            MissingIncludesOption.sayMissing(missingIn(trees), io.err);
            format.print(trees, io.copies, out::line);
            return Main.OK;
        }
    }

    private static Stream<String> missingIn(List<List<Step>> trees) {
        return trees.stream()
                .flatMap(List::stream)
                .map(step -> step.route().destination())
                .filter(Destination.Include.class::isInstance)
                .map(Destination::value);
    }

    /** Across names too, an alias is spelled out once. But where a loop ends depends on where it was entered. */
    private List<Step> withoutRepeats(Route root) {
        Set<Route> looping = leadingToALoop(root);
        return Step.allOf(root, route -> isRepeat(route) && !looping.contains(route) ? asSeen(route) : route);
    }

    private boolean isRepeat(Route route) {
        String alias = route.alias();
        return alias != null && !route.reasons().contains("seen") && !spelledOut.add(Text.fold(alias));
    }

    private static Route asSeen(Route route) {
        List<String> reasons =
                Stream.concat(route.reasons().stream(), Stream.of("seen")).toList();
        return new Route(
                route.text(),
                route.alias(),
                route.file(),
                route.line(),
                reasons,
                null,
                List.of(),
                route.includedFrom());
    }

    private static Set<Route> leadingToALoop(Route root) {
        Set<Route> looping = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Step> steps = Step.allOf(root, identity());
        // Backwards, so that members come before their alias.
        for (int at = steps.size() - 1; at >= 0; at--) {
            Route route = steps.get(at).route();
            if (route.reasons().contains("loop") || route.routes().stream().anyMatch(looping::contains)) {
                looping.add(route);
            }
        }
        return looping;
    }
}
