package org.aliasent.examples.cli;

import java.util.List;
import org.aliasent.examples.cli.io.Includes;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Option;

/** The option for a checkout that lacks a list which the server generates. */
final class MissingIncludes {

    @Option(
            names = "--allow-missing-includes",
            description = "Let an included file that is not there stand for itself.")
    boolean allowed;

    Aliases.Builder applyTo(Aliases.Builder builder) {
        return allowed ? builder.allowMissingIncludes() : builder;
    }

    List<String> in(Aliases aliases) {
        return allowed ? Includes.unreadIn(aliases) : List.of();
    }
}
