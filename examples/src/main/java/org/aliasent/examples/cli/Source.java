package org.aliasent.examples.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the database. */
final class Source {

    @Option(names = "--file", paramLabel = "PATH", description = "Read only this file, not the system's database.")
    @Nullable
    Path file;

    @Option(
            names = "--nsswitch",
            paramLabel = "PATH",
            description = "Follow this nsswitch.conf; --file is then what \"files\" reads.")
    @Nullable
    Path nsswitch;

    Aliases.Builder builder() {
        Aliases.Builder builder = Aliases.builder();
        if (file != null) {
            builder.file(file);
        }
        if (nsswitch != null) {
            builder.nsswitchConf(nsswitch);
        }
        return builder;
    }

    /** A file's name as the user typed it, if they did. */
    Path asTyped(Path absolute) {
        return Stream.of(file, nsswitch)
                .filter(typed -> typed != null && typed.toAbsolutePath().equals(absolute))
                .findFirst()
                .orElse(absolute);
    }
}
