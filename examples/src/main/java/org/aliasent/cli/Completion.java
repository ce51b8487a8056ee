package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** picocli's own script turns the completion of file names off, and offers an enum's values in upper case only. */
@Command(name = "generate-completion", description = "Print a completion script for bash and zsh.")
final class Completion implements Callable<Integer> {

    private static final Set<String> FILES = Set.of("FILE", "PATH", "DIR", "OLD", "NEW");

    @Spec
    @Nullable
    CommandSpec spec;

    private final Invocation io;

    Completion(Invocation io) {
        this.io = io;
    }

    @Override
    public Integer call() {
        CommandSpec main = Objects.requireNonNull(spec).root();
        String commands = String.join(" ", main.subcommands().keySet());
        try (Stdout out = io.out(UTF_8)) {
            out.text("""
                    # source <(aliasent generate-completion)
                    _aliasent() {
                      local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} options='' words=''
                      # bash parts --server=p at the sign.
                      [[ $word == = ]] && word=''
                      [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}
                      case $COMP_CWORD:${COMP_WORDS[1]}:$before in
                    """);
            out.line("    1:*|2:help:*) options='--help --version' words='" + commands + "' ;;");
            main.subcommands().forEach((name, command) -> printCases(name, command.getCommandSpec(), out));
            out.text("""
                      esac
                      [[ $word == -* && -n $options ]] && words=$options
                      COMPREPLY=()
                      # With no reply, the shell completes file names itself, and quotes them.
                      [[ $words == / ]] && return
                      [[ -n ${BASH_VERSION-} ]] && compopt +o default 2>/dev/null
                      local each
                      for each in $(compgen -W "$words"); do
                        [[ $each == "$word"* ]] && COMPREPLY+=("$each")
                      done
                      return 0
                    }
                    if [[ -n ${ZSH_VERSION-} ]]; then
                      (( ${+functions[compdef]} )) || { autoload -U +X compinit && compinit; }
                      autoload -U +X bashcompinit && bashcompinit
                    fi
                    complete -o default -F _aliasent aliasent
                    """);
        }
        return Main.OK;
    }

    private static void printCases(String name, CommandSpec command, Stdout out) {
        List<OptionSpec> options =
                command.options().stream().filter(option -> !option.hidden()).toList();
        for (OptionSpec option : options) {
            if (option.arity().max() > 0) {
                out.line("    *:" + name + ":" + String.join("|*:" + name + ":", option.names()) + ") words='"
                        + valuesOf(option) + "' ;;");
            }
        }
        List<String> names = options.stream().map(OptionSpec::longestName).toList();
        String values = command.positionalParameters().isEmpty()
                ? ""
                : valuesOf(command.positionalParameters().get(0));
        out.line("    *:" + name + ":*) options='" + String.join(" ", names) + "' words='" + values + "' ;;");
    }

    /** A slash stands for file names. */
    private static String valuesOf(ArgSpec argument) {
        String label = argument.paramLabel();
        if (label.equals("KIND")) {
            return String.join(" ", Aliases.diagnosticKinds());
        }
        if (FILES.contains(label)) {
            return "/";
        }
        return label.matches("[a-z|]+") ? label.replace('|', ' ') : "";
    }
}
