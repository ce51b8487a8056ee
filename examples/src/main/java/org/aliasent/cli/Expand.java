package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aliasent.Destination;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.io.Text;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.options.MissingIncludesOption;
import org.aliasent.cli.options.QueryOptions;
import org.aliasent.cli.options.UsersOption;
import org.aliasent.cli.report.Json;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import reactor.core.publisher.Flux;

@Command(name = "expand", description = "Print where mail for each name ends up: a kind, a tab and a value.")
final class Expand implements Callable<Integer> {

    @Mixin
    DatabaseOptions database;

    @Mixin
    QueryOptions queries = new QueryOptions();

    @Mixin
    UsersOption users = new UsersOption();

    @Mixin
    MissingIncludesOption missing = new MissingIncludesOption();

    @Option(
            names = "--merge",
            description = "Take the names for the recipients of one message: print each destination once.")
    boolean merge;

    @Option(names = "--json", description = "Print a line of JSON for each destination.")
    boolean json;

    @Parameters(arity = "1..*", paramLabel = "NAME", description = "The names to follow.")
    List<String> names = new ArrayList<>();

    private final Invocation io;

    Expand(Invocation io) {
        this.io = io;
        this.database = new DatabaseOptions(io);
    }

    @Override
    public Integer call() {
        try (Aliases aliases = missing.applyTo(
                                users.applyTo(queries.applyTo(database.builder()), queries.localDomains, io))
                        .build();
                Stdout out = io.out(UTF_8)) {
            out.print(
                    merge
                            ? aliases.expandAll(names)
                            : Flux.fromIterable(names).concatMapDelayError(aliases::expand, false, 1),
                    json ? Json::of : Expand::format);
            return Main.OK;
        }
    }

    private static String format(Destination destination) {
        return destination.kind() + "\t" + Text.visible(destination.value());
    }
}
