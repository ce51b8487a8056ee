package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.Callable;
import org.aliasent.examples.ListNames;
import org.aliasent.examples.cli.io.Stdout;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "names", description = "Example: the program of setaliasent(3), which prints every name.")
final class Names implements Callable<Integer> {

    @Mixin
    Source source = new Source();

    @Override
    public Integer call() {
        try (Aliases aliases = source.builder().build();
                Stdout out = new Stdout(UTF_8)) {
            return ListNames.run(aliases, out::line);
        }
    }
}
