package org.aliasent.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.aliasent.cli.demo.Coroutines;
import org.aliasent.cli.demo.Names;
import org.aliasent.cli.demo.Serve;
import org.aliasent.cli.io.Invocation;
import org.jspecify.annotations.Nullable;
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

    /** The commands that are no demonstrations, in the order of the help. */
    private static final List<String> PRODUCTS =
            List.of("get", "getent", "expand", "explain", "reaching", "diff", "check", "watch");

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
        // No command needs Vert.x's DNS resolver, which is slow to start and logs a warning on macOS.
        System.setProperty("vertx.disableDnsResolver", "true");
        // Nor its cache of class-path files, which needs a temporary folder that a hardened container may not write to.
        System.setProperty("vertx.disableFileCPResolving", "true");
        Preloader preloader = new Preloader(args.length > 0 && args[0].equals("check"));
        preloader.start();
        int exitCode = run(preloader, new FileOutputStream(FileDescriptor.out), args);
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
        return run(null, stdout, args);
    }

    private static int run(@Nullable Preloader preloader, OutputStream stdout, String... args) {
        Invocation io = new Invocation(stdout);
        Execution execution = new Execution(io.err, preloader);
        return commands(io, args.length == 0 ? "" : args[0])
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false) // An alias may start with @.
                .setParameterExceptionHandler(execution)
                .setExecutionExceptionHandler(execution)
                .setExecutionStrategy(execution)
                .execute(args);
    }

    /** Reading a command's annotations takes milliseconds, so only the one that is named is added, if it stands alone. */
    private static CommandLine commands(Invocation io, String named) {
        CommandLine main = new CommandLine(new Main());
        Object alone = product(named, io);
        if (alone != null) {
            return main.addSubcommand(withHelp(alone));
        }
        List<CommandLine> demos = Stream.of(new Names(io), new Serve(io), new Coroutines(io))
                .map(Main::withHelp)
                .toList();
        PRODUCTS.forEach(name -> main.addSubcommand(withHelp(Objects.requireNonNull(product(name, io)))));
        demos.forEach(main::addSubcommand);
        main.addSubcommand(withHelp(new Completion(io))).addSubcommand(new CommandLine.HelpCommand());
        main.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, help -> commandList(help, demos));
        return main;
    }

    private static @Nullable Object product(String name, Invocation io) {
        return switch (name) {
            case "get" -> new Get(io);
            case "getent" -> new Getent(io);
            case "expand" -> new Expand(io);
            case "explain" -> new Explain(io);
            case "reaching" -> new Reaching(io);
            case "diff" -> new Diff(io);
            case "check" -> new Check(io);
            case "watch" -> new Watch(io);
            default -> null;
        };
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
}
