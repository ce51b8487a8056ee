package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.aliasent.AliasEnt;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.report.Json;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "get", description = "Print aliases as their author meant them. Exit 2 if a name is missing.")
final class Get implements Callable<Integer> {

    @Mixin
    DatabaseOptions database;

    @Option(names = "--json", description = "Print a line of JSON for each alias.")
    boolean json;

    @Parameters(paramLabel = "NAME", description = "The aliases to print; all if none is given.")
    List<String> names = new ArrayList<>();

    private final Invocation io;

    Get(Invocation io) {
        this.io = io;
        this.database = new DatabaseOptions(io);
    }

    @Override
    public Integer call() {
        try (Aliases aliases = database.builder().build();
                Stdout out = io.out(UTF_8)) {
            Function<AliasEnt, String> format =
                    json ? Json::of : Stdout.isTerminal() ? out::visibleLayout : out::layout;
            if (names.isEmpty()) {
                out.print(aliases.entries(), format);
            }
            int status = Main.OK;
            for (String name : names) {
                AliasEnt entry = aliases.byName(name).block();
                if (entry == null) {
                    io.err.say("no such alias: " + name);
                    status = Main.NO;
                } else {
                    out.line(format.apply(entry));
                }
            }
            return status;
        }
    }
}
