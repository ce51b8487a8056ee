package org.aliasent.cli;

import java.io.OutputStream;
import java.util.List;

/** Runs the usual commands on the sample, so that {@code examples/run} can archive the classes that they load. */
final class Training {

    private static final List<String> COMMANDS = List.of(
            "check --server postfix sample.aliases",
            "check --format json --require nobody sample.aliases",
            "get --file sample.aliases",
            "get --json --file sample.aliases root",
            "expand --file sample.aliases everyone",
            "explain --file sample.aliases everyone",
            "reaching --file sample.aliases ann",
            "diff --format markdown /dev/null sample.aliases",
            "--help");

    private Training() {}

    public static void main(String[] args) {
        new Preloader(true).run();
        new Preloader(false).run();
        COMMANDS.forEach(command -> Main.run(OutputStream.nullOutputStream(), command.split(" ", -1)));
    }
}
