package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.options.MissingIncludesOption;
import org.aliasent.cli.options.RecipientOptions;
import org.aliasent.cli.report.Json;
import org.aliasent.cli.review.Mentions;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reaching",
        description = "Print the aliases that deliver to a user or address, directly or not. Exit 2 if none does.")
final class Reaching implements Callable<Integer> {

    @Mixin
    DatabaseOptions database;

    @Mixin
    RecipientOptions recipients = new RecipientOptions();

    @Mixin
    MissingIncludesOption missing = new MissingIncludesOption();

    @Option(names = "--json", description = "Print a line of JSON for each alias.")
    boolean json;

    @Option(
            names = "--through",
            description =
                    "Also count an alias of that name, and an address in any letter case. Show the lines to edit on stderr.")
    boolean through;

    @Parameters(paramLabel = "RECIPIENT", description = "The user or address.")
    String recipient = "";

    private final Invocation io;

    Reaching(Invocation io) {
        this.io = io;
        this.database = new DatabaseOptions(io);
    }

    @Override
    public Integer call() {
        try (Aliases aliases =
                        missing.applyTo(recipients.applyTo(database.builder())).build();
                Stdout out = io.out(UTF_8)) {
            List<AliasEnt> found = (through ? aliases.reachingThrough(recipient) : aliases.reaching(recipient))
                    .toStream()
                    .toList();
            MissingIncludesOption.sayMissing(missing.in(aliases).stream(), io.err);
            if (through) {
                showMentions(aliases);
            } else {
                hint(aliases, found.size());
            }
            found.forEach(entry -> out.line(json ? Json.of(entry) : out.visibleLayout(entry)));
            return found.isEmpty() ? Main.NO : Main.OK;
        }
    }

    private void showMentions(Aliases aliases) {
        try {
            Mentions mentions = new Mentions(aliases, recipient, io);
            io.err.list(recipient + " is named on these lines:", mentions.matches());
            io.err.list("these lines may mean " + recipient + " too:", mentions.nearMatches());
        } catch (AliasException pastALimit) {
            io.err.say("cannot show the lines: " + io.err.wordsFor(pastALimit));
        }
    }

    private void hint(Aliases aliases, int found) {
        long more = Objects.requireNonNull(
                        aliases.reachingThrough(recipient).count().block())
                - found;
        if (more > 0) {
            io.err.say(
                    "--through finds " + more + " more, where " + recipient + " is an alias or has other letter case");
        }
    }
}
