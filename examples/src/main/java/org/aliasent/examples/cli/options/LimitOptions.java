package org.aliasent.examples.cli.options;

import java.time.Duration;
import java.util.function.Consumer;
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
        set(entryBytes, builder::maxEntryBytes);
        set(indexBytes, builder::maxIndexBytes);
        set(includeDepth, builder::maxIncludeDepth);
        set(expansionDepth, builder::maxExpansionDepth);
        set(destinations, builder::maxDestinations);
        set(timeout, seconds -> builder.serviceTimeout(Duration.ofSeconds(seconds)));
        return builder;
    }

    private static <T> void set(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }
}
