package org.aliasent.examples.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.aliasent.examples.cli.io.Pipes;
import org.aliasent.examples.cli.io.Stderr;
import org.aliasent.examples.cli.io.Stdout;
import org.aliasent.examples.cli.io.TypedPaths;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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
            Explain.class,
            Reaching.class,
            Diff.class,
            Check.class,
            Watch.class,
            Names.class,
            Serve.class,
            Coroutines.class,
            Completion.class
        })
public final class Main {

    static final int OK = 0;
    static final int ERROR = 1;
    static final int NO = 2;

    private static final long EVENT_LOOP_ENDS_MILLIS = 150;

    @CommandLine.Mixin
    HelpOption help = new HelpOption();

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    static final class HelpOption {
        @Option(
                names = {"-h", "--help"},
                usageHelp = true,
                description = "Show this help.")
        boolean help;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"aliasent " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        int exitCode = run(new FileOutputStream(FileDescriptor.out), args);
        // The JVM's exit waits 0.3 s for a thread that is inside a selector, and an event loop that is closing needs
        // less.
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("vert.x-eventloop")) {
                thread.join(EVENT_LOOP_ENDS_MILLIS);
            }
        }
        System.exit(exitCode);
    }

    /** Runs one command in this JVM, and returns its exit code. Only one may run at a time. */
    static int run(OutputStream stdout, String... args) {
        Stdout.sendTo(stdout);
        Stderr.showWarnings();
        Pipes.forget();
        TypedPaths.forget();
        return commands()
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false) // An alias may start with @.
                .setParameterExceptionHandler((usage, all) -> fail(usage.getMessage() + "; " + hint(usage)))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure))
                .setExecutionStrategy(Main::execute)
                .execute(args);
    }

    private static int execute(CommandLine.ParseResult parsed) {
        CommandLine.ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        Stderr.noteOptions(command.commandSpec().optionsMap().keySet());
        return new CommandLine.RunLast().execute(parsed);
    }

    /** picocli's own command brings its {@code --help} along, so it cannot be inherited. */
    private static CommandLine commands() {
        CommandLine commands = new CommandLine(new Main());
        commands.getSubcommands().values().forEach(command -> command.addMixin("help", new HelpOption()));
        return commands.addSubcommand(new CommandLine.HelpCommand());
    }

    private static String hint(CommandLine.ParameterException usage) {
        List<String> near =
                usage instanceof CommandLine.UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return (near.isEmpty() ? "" : "did you mean " + near.get(0) + "? Or ") + "try --help";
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
