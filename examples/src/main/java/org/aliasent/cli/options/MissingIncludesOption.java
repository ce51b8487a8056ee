package org.aliasent.cli.options;

import java.util.List;
import java.util.stream.Stream;
import org.aliasent.cli.io.IncludeMentions;
import org.aliasent.cli.io.Stderr;
import org.aliasent.cli.io.Text;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Option;

/** The option for a checkout that lacks a list which the server generates. */
public final class MissingIncludesOption {

    @Option(
            names = "--allow-missing-includes",
            description = "Let an included file that is not there stand for itself.")
    public boolean allowed;

    public Aliases.Builder applyTo(Aliases.Builder builder) {
        return allowed ? builder.allowMissingIncludes() : builder;
    }

    public List<String> in(Aliases aliases) {
        return allowed ? IncludeMentions.unreadIn(aliases) : List.of();
    }

    public static void sayMissing(Stream<String> paths, Stderr err) {
        paths.distinct()
                .forEach(path ->
                        err.say("cannot see who is in " + Text.visible(path) + ": the included file is missing"));
    }
}
