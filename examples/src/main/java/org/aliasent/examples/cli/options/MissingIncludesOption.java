package org.aliasent.examples.cli.options;

import java.util.List;
import org.aliasent.examples.cli.io.UnreadIncludes;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Option;

/** The option for a checkout that lacks a list which the server generates. */
public final class MissingIncludesOption {

    @Option(
            names = "--allow-missing-includes",
            description = "Let an included file that is not there stand for itself.")
    public boolean allowed;

    public Aliases.Builder applyTo(Aliases.Builder builder) {
        return allowed ? builder.allowMissingIncludes() : builder;
    }

    public List<String> in(Aliases aliases) {
        return allowed ? UnreadIncludes.unreadIn(aliases) : List.of();
    }
}
