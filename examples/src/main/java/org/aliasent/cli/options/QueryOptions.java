package org.aliasent.cli.options;

import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a name that is asked about finds its alias. */
public final class QueryOptions extends RecipientOptions {

    @Option(
            names = "--catch-all",
            paramLabel = "NAME",
            description = "Use this alias for a local name that has none, and is not in --users.")
    public @Nullable String catchAll;

    @Override
    public Aliases.Builder applyTo(Aliases.Builder builder) {
        OptionValues.set("--catch-all", catchAll, builder::catchAll);
        return super.applyTo(builder);
    }
}
