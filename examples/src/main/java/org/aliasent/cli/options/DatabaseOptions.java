package org.aliasent.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Pipes;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the database. */
public final class DatabaseOptions {

    @Option(
            names = "--file",
            paramLabel = "PATH",
            description =
                    "Read only this file, not the system's database; - is standard input. If repeated, the first that has a name wins.")
    public List<String> files = new ArrayList<>();

    @Option(
            names = "--nsswitch",
            paramLabel = "PATH",
            description = "Follow this nsswitch.conf; --file is then what \"files\" reads.")
    public @Nullable Path nsswitch;

    @Option(
            names = "--fail-on-outage",
            description = "For getent: fail if a service of the switch is down, as the other commands always do.")
    public boolean failOnOutage;

    @Mixin
    public RootOption root = new RootOption();

    @Mixin
    public CharsetOption text = new CharsetOption();

    @Mixin
    LimitOptions limits = new LimitOptions();

    private final Invocation io;

    public DatabaseOptions(Invocation io) {
        this.io = io;
    }

    /** For a command that reads once, which may so read a pipe. */
    public Aliases.Builder builder() {
        return builder(files);
    }

    public Aliases.Builder builder(List<String> names) {
        Aliases.Builder builder =
                RootOption.apply(root.folder, reading(names, text.applyTo(limits.builder(), io.pipes), io.pipes));
        if (failOnOutage) {
            builder.failOnOutage();
        }
        return nsswitch == null ? builder : builder.nsswitchConf(nsswitch);
    }

    public static Aliases.Builder reading(List<String> names, Aliases.Builder builder, Pipes pipes) {
        if (names.size() == 1 && Pipes.isPipe(names.get(0))) {
            // The user's own input, so it is read as the same file on disk would be.
            builder.content(names.get(0), pipes.read(names.get(0))).includePolicy(IncludePolicy.rootedAt(Path.of("/")));
        } else if (!names.isEmpty()) {
            builder.files(names.stream().map(pipes::asFile).toArray(Path[]::new));
        }
        return builder;
    }

    /** For a command that follows changes. */
    public Aliases.Builder watchingBuilder() {
        files.stream().filter(Pipes::isPipe).findFirst().ifPresent(pipe -> {
            throw new IllegalArgumentException(
                    pipe + ": is not a regular file, so it cannot be watched; name the file");
        });
        return builder();
    }
}
