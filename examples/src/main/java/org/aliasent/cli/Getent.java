package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.RawArguments;
import org.aliasent.cli.io.Stderr;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import reactor.core.publisher.Mono;

@Command(
        name = "getent",
        description = "Print what the native getent prints, with its exit codes: 2 if a key is missing.")
final class Getent implements Callable<Integer> {

    private static final String ALIASES = "aliases";
    private static final List<String> DATABASES = List.of(
            "ahosts ahostsv4 ahostsv6 aliases ethers group gshadow hosts initgroups netgroup networks passwd protocols rpc services shadow"
                    .split(" "));

    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    DatabaseOptions source;

    @Option(
            names = {"-s", "--service"},
            paramLabel = "CONFIG",
            description = "Use these services, such as \"files ldap\" or \"aliases:files\".")
    List<String> overrides = new ArrayList<>();

    @Parameters(index = "0", paramLabel = ALIASES, description = "The database; there is only this one.")
    String database = "";

    @Parameters(index = "1..*", paramLabel = "KEY", description = "The aliases to print; all if none is given.")
    List<String> keys = new ArrayList<>();

    private final Invocation io;

    Getent(Invocation io) {
        this.io = io;
        this.source = new DatabaseOptions(io);
    }

    @Override
    public Integer call() {
        if (!database.equals(ALIASES)) {
            throw new IllegalArgumentException("unknown database: " + database + "; only aliases is served");
        }
        if (source.text.charset != null) {
            throw new IllegalArgumentException("getent passes bytes through, so it takes no --charset; use get");
        }
        Stderr.hideWarnings();
        Aliases.Builder builder = source.builder().dialect(Dialect.GLIBC).charset(ISO_8859_1);
        overrides.forEach(config -> override(builder, config));
        try (Aliases aliases = builder.build();
                Stdout out = io.out(ISO_8859_1)) {
            if (keys.isEmpty()) {
                out.print(aliases.entries().onErrorResume(this::isNoAnswer, this::sayWhy), out::layout);
            }
            int status = Main.OK;
            List<String> arguments = Objects.requireNonNull(spec)
                    .root()
                    .commandLine()
                    .getParseResult()
                    .originalArgs();
            for (byte[] key : RawArguments.bytesOf(keys, arguments)) {
                AliasEnt entry = aliases.byName(new String(key, ISO_8859_1))
                        .onErrorResume(this::isNoAnswer, this::sayWhy)
                        .block();
                if (entry == null) {
                    status = Main.NO;
                } else {
                    out.line(out.layout(entry));
                }
            }
            return status;
        }
    }

    /** Like the native one, this takes any prefix of a database's name, and carries on after a malformed list. */
    private void override(Aliases.Builder builder, String config) {
        int colon = config.indexOf(':');
        String named = colon < 0 ? ALIASES : config.substring(0, colon);
        String meant = DATABASES.stream()
                .filter(known -> known.startsWith(named))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown database in -s: " + named));
        if (!meant.equals(ALIASES)) {
            return;
        }
        try {
            builder.services(config.substring(colon + 1));
        } catch (IllegalArgumentException malformed) {
            io.err.say("-s is ignored: " + malformed.getMessage());
        }
    }

    /** The native getent treats a database that it cannot read like an empty one. */
    private boolean isNoAnswer(Throwable failure) {
        return !source.failOnOutage
                && (failure instanceof AliasUnavailableException || failure instanceof AliasTryAgainException);
    }

    private Mono<AliasEnt> sayWhy(Throwable failure) {
        return Mono.fromRunnable(() -> io.err.relay(failure));
    }
}
