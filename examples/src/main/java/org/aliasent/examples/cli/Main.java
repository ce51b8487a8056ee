package org.aliasent.examples.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.aliasent.examples.cli.demo.Coroutines;
import org.aliasent.examples.cli.demo.Names;
import org.aliasent.examples.cli.demo.Serve;
import org.aliasent.examples.cli.io.Invocation;
import org.aliasent.examples.cli.io.Stderr;
import org.aliasent.examples.cli.io.Stdout;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;

/** The {@code aliasent} command. */
@Command(
        name = "aliasent",
        description = "Reads the Unix mail aliases database.",
        footer = {"", "Exit 0 is success, 1 is bad usage or an error, and 2 is \"the answer is no\"."},
        versionProvider = Main.VersionProvider.class,
        synopsisSubcommandLabel = "COMMAND")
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

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"aliasent " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        Preloader preloader = new Preloader(args.length > 0 && args[0].equals("check"));
        preloader.start();
        // No option has one of these types, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        int exitCode = run(new FileOutputStream(FileDescriptor.out), preloader::await, args);
        // The JVM's exit waits 0.3 s for a thread inside a selector. An event loop that is closing ends sooner.
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("vert.x-eventloop")) {
                thread.join(EVENT_LOOP_ENDS_MILLIS);
            }
        }
        System.exit(exitCode);
    }

    /** Runs one command in this JVM, and returns its exit code. Only one may run at a time. */
    static int run(OutputStream stdout, String... args) {
        return run(stdout, () -> {}, args);
    }

    private static int run(OutputStream stdout, Runnable afterParsing, String... args) {
        Invocation io = new Invocation(stdout);
        return commands(io, args.length == 0 ? "" : args[0])
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false) // An alias may start with @.
                .setParameterExceptionHandler((usage, all) -> fail(usage.getMessage() + "; " + hint(usage), io.err))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, io.err))
                .setExecutionStrategy(parsed -> {
                    afterParsing.run();
                    return execute(parsed, io.err);
                })
                .execute(args);
    }

    private static int execute(CommandLine.ParseResult parsed, Stderr err) {
        CommandLine.ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        err.noteOptions(command.commandSpec().optionsMap().keySet());
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Reading a command's annotations takes milliseconds, so only the one that is named is added, if it stands alone. */
    private static CommandLine commands(Invocation io, String named) {
        List<Object> products = List.of(
                new Get(io),
                new Getent(io),
                new Expand(io),
                new Explain(io),
                new Reaching(io),
                new Diff(io),
                new Check(io),
                new Watch(io));
        CommandLine main = new CommandLine(new Main());
        for (Object command : products) {
            if (command.getClass().getAnnotation(Command.class).name().equals(named)) {
                return main.addSubcommand(withHelp(command));
            }
        }
        List<CommandLine> demos = Stream.of(new Names(io), new Serve(io), new Coroutines(io))
                .map(Main::withHelp)
                .toList();
        products.forEach(command -> main.addSubcommand(withHelp(command)));
        demos.forEach(main::addSubcommand);
        main.addSubcommand(withHelp(new Completion(io))).addSubcommand(new CommandLine.HelpCommand());
        main.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, help -> commandList(help, demos));
        return main;
    }

    /** picocli's help command brings its own {@code --help}, so the option cannot be inherited. */
    private static CommandLine withHelp(Object command) {
        return new CommandLine(command).addMixin("help", new HelpOption());
    }

    private static String commandList(CommandLine.Help help, List<CommandLine> demos) {
        Map<String, CommandLine.Help> products = new LinkedHashMap<>(help.subcommands());
        Map<String, CommandLine.Help> examples = new LinkedHashMap<>();
        demos.forEach(demo -> examples.put(demo.getCommandName(), products.remove(demo.getCommandName())));
        return help.commandList(products)
                + help.createHeading("%nDemonstrations of the library:%n")
                + help.commandList(examples);
    }

    private static String hint(CommandLine.ParameterException usage) {
        List<String> near =
                usage instanceof CommandLine.UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return (near.isEmpty() ? "" : "did you mean " + near.get(0) + "? Or ") + "try --help";
    }

    private static int explain(Exception failure, Stderr err) {
        if (failure instanceof Stdout.ReaderGone) {
            return OK;
        }
        return fail(Objects.requireNonNullElse(failure.getMessage(), failure.toString()), err);
    }

    private static int fail(String message, Stderr err) {
        err.relay(message);
        return ERROR;
    }
}
