package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.Callable;
import java.util.function.Function;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.report.Json;
import org.aliasent.cli.report.ShownChange;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import reactor.core.publisher.Flux;

@Command(name = "watch", description = "Print each change to the aliases file as it happens, until interrupted.")
final class Watch implements Callable<Integer> {

    @Mixin
    DatabaseOptions database;

    @Option(names = "--json", description = "Print a line of JSON for each change.")
    boolean json;

    private final Invocation io;

    Watch(Invocation io) {
        this.io = io;
        this.database = new DatabaseOptions(io);
    }

    @Override
    public Integer call() {
        try (Aliases aliases = database.watchingBuilder().services("files").build();
                Stdout out = io.out(UTF_8)) {
            // Loads the version that the changes start from, so that "watching" is true when it is said.
            aliases.status().block();
            io.err.showOutages();
            Flux<AliasChange> changes = aliases.changes().doOnSubscribe(started -> io.err.say("watching"));
            Function<AliasEnt, String> layout = Stdout.isTerminal() ? out::visibleLayout : out::layout;
            for (AliasChange change : changes.toIterable(1)) {
                ShownChange shown = ShownChange.of(change);
                out.line(json ? Json.of(shown) : change.kind() + "\t" + layout.apply(shown.entry()));
                out.flush();
            }
            return Main.OK;
        }
    }
}
