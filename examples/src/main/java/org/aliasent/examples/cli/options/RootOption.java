package org.aliasent.examples.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import org.aliasent.examples.cli.io.TypedPaths;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that finds a server's includes in a checkout. */
public final class RootOption {

    @Option(names = "--root", paramLabel = "DIR", description = "Look for absolute includes under this folder.")
    public @Nullable String folder;

    public static Aliases.Builder apply(@Nullable String folder, Aliases.Builder builder, TypedPaths paths) {
        if (folder == null) {
            return builder;
        }
        if (!Files.isDirectory(Path.of(folder))) {
            throw new IllegalArgumentException("--root " + folder + ": no such folder");
        }
        paths.noteFolder(folder);
        return builder.includePolicy(IncludePolicy.rootedAt(Path.of(folder)));
    }
}
