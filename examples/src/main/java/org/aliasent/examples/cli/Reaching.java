package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.concurrent.Callable;
import org.aliasent.AliasEnt;
import org.aliasent.examples.AliasJson;
import org.aliasent.examples.cli.io.Stdout;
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
    Source source = new Source();

    @Mixin
    Recipients recipients = new Recipients();

    @Option(names = "--json", description = "Print a line of JSON for each alias.")
    boolean json;

    @Parameters(paramLabel = "RECIPIENT", description = "The user or address.")
    String recipient = "";

    @Override
    public Integer call() {
        try (Aliases aliases = recipients.applyTo(source.builder()).build();
                Stdout out = new Stdout(UTF_8)) {
            List<AliasEnt> found = aliases.reaching(recipient).toStream().toList();
            found.forEach(entry -> out.line(json ? AliasJson.of(entry).encode() : out.layout(entry)));
            return found.isEmpty() ? Main.NO : Main.OK;
        }
    }
}
