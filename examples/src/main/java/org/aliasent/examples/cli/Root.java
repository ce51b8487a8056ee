package org.aliasent.examples.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.aliasent.examples.cli.io.TypedPaths;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that finds a server's includes in a checkout. */
final class Root {

    @Option(names = "--root", paramLabel = "DIR", description = "Look for absolute includes under this folder.")
    @Nullable
    String folder;

    static Aliases.Builder apply(@Nullable String folder, Aliases.Builder builder) {
        if (folder == null) {
            return builder;
        }
        if (!Files.isDirectory(Path.of(folder))) {
            throw new IllegalArgumentException("--root " + folder + ": no such folder");
        }
        TypedPaths.noteFolder(folder);
        return builder.includePolicy(IncludePolicy.rootedAt(Path.of(folder)));
    }
}
