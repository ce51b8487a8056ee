package org.aliasent.examples.cli;

import java.util.Objects;
import org.aliasent.examples.cli.io.Stderr;
import org.aliasent.examples.cli.io.Stdout;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code aliasent} command. */
@Command(
        name = "aliasent",
        description = "Reads the Unix mail aliases database.",
        footer = {"", "Exit 0 is success, 1 is bad usage or an error, and 2 is \"the answer is no\"."},
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            Get.class,
            Getent.class,
            Expand.class,
            Reaching.class,
            Check.class,
            Watch.class,
            Names.class,
            Serve.class,
            Coroutines.class
        })
public final class Main {

    static final int OK = 0;
    static final int ERROR = 1;
    static final int NO = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"aliasent " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    private Main() {}

    public static void main(String[] args) {
        Stderr.showWarnings();
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false) // An alias may start with @.
                .setParameterExceptionHandler((usage, all) -> fail(usage.getMessage() + "; try --help"))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure))
                .execute(args));
    }

    private static int explain(Exception failure) {
        if (failure instanceof Stdout.ReaderGone) {
            return OK;
        }
        return fail(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
    }

    private static int fail(String message) {
        Stderr.say(message);
        return ERROR;
    }
}
