package org.aliasent.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.Callable;
import org.aliasent.AliasException;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "names", description = "Print every name, as the program in setaliasent(3) does.")
public final class Names implements Callable<Integer> {

    @Mixin
    DatabaseOptions database;

    private final Invocation io;

    public Names(Invocation io) {
        this.io = io;
        this.database = new DatabaseOptions(io);
    }

    @Override
    public Integer call() {
        try (Aliases aliases = database.builder().build();
                Stdout out = io.out(UTF_8)) {
            out.print(aliases.entries(), alias -> "Name: " + alias.name());
            return ExitCode.OK;
        } catch (AliasException failure) {
            io.err.relay("reading alias: " + io.err.wordsFor(failure));
            return ExitCode.SOFTWARE;
        }
    }
}
