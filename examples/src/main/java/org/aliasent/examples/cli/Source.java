package org.aliasent.examples.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aliasent.examples.cli.io.Pipes;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the database. */
final class Source {

    @Option(
            names = "--file",
            paramLabel = "PATH",
            description =
                    "Read only this file, not the system's database; - is standard input. If repeated, the first that has a name wins.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--nsswitch",
            paramLabel = "PATH",
            description = "Follow this nsswitch.conf; --file is then what \"files\" reads.")
    @Nullable
    Path nsswitch;

    @Option(
            names = "--fail-on-outage",
            description = "Fail if a service of the switch is down, instead of asking the next.")
    boolean failOnOutage;

    @Mixin
    Root root = new Root();

    @Mixin
    Limits limits = new Limits();

    /** For a command that reads once, which may so read a pipe. */
    Aliases.Builder builder() {
        return builder(files);
    }

    Aliases.Builder builder(List<String> names) {
        Aliases.Builder builder = Root.apply(root.folder, reading(names, limits.builder()));
        if (failOnOutage) {
            builder.failOnOutage();
        }
        return nsswitch == null ? builder : builder.nsswitchConf(nsswitch);
    }

    static Aliases.Builder reading(List<String> names, Aliases.Builder builder) {
        if (names.size() == 1 && Pipes.isPipe(names.get(0))) {
            // The user's own input, so it is read as the same file on disk would be.
            builder.content(names.get(0), Pipes.read(names.get(0))).includePolicy(IncludePolicy.any());
        } else if (!names.isEmpty()) {
            builder.files(names.stream().map(Pipes::asFile).toArray(Path[]::new));
        }
        return builder;
    }

    /** For a command that follows changes. */
    Aliases.Builder watchingBuilder() {
        files.stream().filter(Pipes::isPipe).findFirst().ifPresent(pipe -> {
            throw new IllegalArgumentException(
                    pipe + ": is not a regular file, so it cannot be watched; name the file");
        });
        return builder();
    }
}
