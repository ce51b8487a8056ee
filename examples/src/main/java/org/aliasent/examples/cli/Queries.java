package org.aliasent.examples.cli;

import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a name that is asked about finds its alias. */
final class Queries extends Recipients {

    @Option(names = "--catch-all", paramLabel = "NAME", description = "Use this alias for a local name that has none.")
    @Nullable
    String catchAll;

    @Override
    Aliases.Builder applyTo(Aliases.Builder builder) {
        return super.applyTo(catchAll == null ? builder : builder.catchAll(catchAll));
    }
}
