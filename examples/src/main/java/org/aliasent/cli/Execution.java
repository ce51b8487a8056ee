package org.aliasent.cli;

import java.util.List;
import org.aliasent.cli.io.Stderr;
import org.aliasent.cli.io.Stdout;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Runs the command that picocli has parsed, and turns each failure into a message and an exit code. It is a class, since
 * the class archive cannot hold a lambda for one of picocli's interfaces.
 */
record Execution(Stderr err, @Nullable Preloader preloader)
        implements CommandLine.IExecutionStrategy,
                CommandLine.IParameterExceptionHandler,
                CommandLine.IExecutionExceptionHandler {

    @Override
    public int execute(ParseResult parsed) {
        if (preloader != null) {
            preloader.await();
        }
        if (parsed.originalArgs().isEmpty()) {
            CommandLine main = parsed.commandSpec().commandLine();
            main.usage(main.getOut());
            err.say("name one of these commands");
            return Main.ERROR;
        }
        ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        // Only getent gets the bytes back. Any other command would answer for another name.
        if (!command.commandSpec().name().equals("getent")
                && parsed.originalArgs().stream().anyMatch(argument -> argument.indexOf('\ufffd') >= 0)) {
            err.say("an argument has bytes that are not valid in this locale; use UTF-8, and set LC_ALL=C.UTF-8");
            return Main.ERROR;
        }
        err.noteOptions(command.commandSpec().optionsMap().keySet());
        int exitCode = new CommandLine.RunLast().execute(parsed);
        if (exitCode != Main.ERROR) {
            err.showOutages();
        }
        return exitCode;
    }

    @Override
    public int handleParseException(ParameterException usage, String[] arguments) {
        List<String> near =
                usage instanceof CommandLine.UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        String hint = near.isEmpty() ? "" : "did you mean " + near.get(0) + "? Or ";
        err.say(usage.getMessage() + "; " + hint + "try --help");
        return Main.ERROR;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
        if (failure instanceof Stdout.ReaderGone) {
            return Main.OK;
        }
        err.relay(failure);
        return Main.ERROR;
    }
}
