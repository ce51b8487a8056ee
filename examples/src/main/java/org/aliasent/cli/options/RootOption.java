package org.aliasent.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that finds a server's includes in a checkout. */
public final class RootOption {

    @Option(
            names = "--root",
            paramLabel = "DIR",
            description =
                    "Look for absolute includes under this folder, and read nothing outside it or the file's own.")
    public @Nullable String folder;

    public static Aliases.Builder apply(@Nullable String folder, Aliases.Builder builder) {
        return folder == null ? builder : builder.includePolicy(IncludePolicy.rootedAt(pathOf(folder)));
    }

    /** The folder, or the system's root if there is none. */
    public static Path pathOf(@Nullable String folder) {
        if (folder != null && !Files.isDirectory(Path.of(folder))) {
            throw new IllegalArgumentException("--root " + folder + ": no such folder");
        }
        return Path.of(Objects.requireNonNullElse(folder, "/"));
    }
}
