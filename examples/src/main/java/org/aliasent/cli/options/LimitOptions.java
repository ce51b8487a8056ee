package org.aliasent.cli.options;

import static org.aliasent.cli.options.OptionValues.set;

import java.time.Duration;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The library's limits. They would crowd the help, so the error that meets one names it. */
public final class LimitOptions {

    @Option(names = "--max-entry-bytes", paramLabel = "N", hidden = true)
    @Nullable
    Integer entryBytes;

    @Option(names = "--max-index-bytes", paramLabel = "N", hidden = true)
    @Nullable
    Long indexBytes;

    @Option(names = "--max-include-depth", paramLabel = "N", hidden = true)
    @Nullable
    Integer includeDepth;

    @Option(names = "--max-expansion-depth", paramLabel = "N", hidden = true)
    @Nullable
    Integer expansionDepth;

    @Option(names = "--max-destinations", paramLabel = "N", hidden = true)
    @Nullable
    Integer destinations;

    @Option(names = "--service-timeout", paramLabel = "SECONDS", hidden = true)
    @Nullable
    Integer timeout;

    public Aliases.Builder builder() {
        Aliases.Builder builder = Aliases.builder();
        set("--max-entry-bytes", entryBytes, builder::maxEntryBytes);
        set("--max-index-bytes", indexBytes, builder::maxIndexBytes);
        set("--max-include-depth", includeDepth, builder::maxIncludeDepth);
        set("--max-expansion-depth", expansionDepth, builder::maxExpansionDepth);
        set("--max-destinations", destinations, builder::maxDestinations);
        set("--service-timeout", timeout, seconds -> builder.serviceTimeout(Duration.ofSeconds(seconds)));
        return builder;
    }
}
