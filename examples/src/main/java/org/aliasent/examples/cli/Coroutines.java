package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aliasent.examples.cli.io.Pipes;
import org.aliasent.examples.cli.io.Stdout;
import org.aliasent.examples.kotlin.CoroutinesKt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "kotlin", description = "Example: say where mail goes, with Kotlin coroutines.")
final class Coroutines implements Callable<Integer> {

    @Option(names = "--file", paramLabel = "PATH", description = "The aliases file (default: ${DEFAULT-VALUE}).")
    String file = "/etc/aliases";

    @Parameters(paramLabel = "NAME", description = "The names to ask about.")
    List<String> names = new ArrayList<>();

    @Override
    public Integer call() {
        try (Stdout out = new Stdout(UTF_8)) {
            CoroutinesKt.tour(Pipes.asFile(file), names).forEach(out::line);
            return Main.OK;
        }
    }
}
