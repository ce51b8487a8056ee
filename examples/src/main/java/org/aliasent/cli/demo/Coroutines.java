package org.aliasent.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "kotlin", description = "Say where mail goes, with Kotlin coroutines.")
public final class Coroutines implements Callable<Integer> {

    @Option(names = "--file", paramLabel = "PATH", description = "The aliases file (default: ${DEFAULT-VALUE}).")
    String file = "/etc/aliases";

    @Parameters(paramLabel = "NAME", description = "The names to ask about.")
    List<String> names = new ArrayList<>();

    private final Invocation io;

    public Coroutines(Invocation io) {
        this.io = io;
    }

    @Override
    public Integer call() {
        try (Stdout out = io.out(UTF_8)) {
            TourKt.tour(io.pipes.asFile(file), names).forEach(out::line);
            return ExitCode.OK;
        }
    }
}
