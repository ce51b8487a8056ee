package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.MailServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "check",
        description =
                "Print what is probably wrong (warnings) and what glibc or a mail server reads differently (notes). Exit 2 on a warning.")
final class Check implements Callable<Integer> {

    @Mixin
    Source source = new Source();

    @Option(names = "--strict", description = "Exit 2 on a note too.")
    boolean strict;

    @Option(
            names = "--server",
            paramLabel = "postfix|exim|sendmail",
            converter = ServerName.class,
            description = "Warn of what this mail server gets wrong, and leave out what concerns only the others.")
    @Nullable
    MailServer server;

    @Option(names = "--local-domain", paramLabel = "D", description = "Take name@D for name. May be repeated.")
    List<String> localDomains = new ArrayList<>();

    @Option(names = "--delimiter", paramLabel = "C", description = "Fall back from nameCextension to name.")
    @Nullable
    Character delimiter;

    static final class ServerName implements ITypeConverter<MailServer> {
        @Override
        public MailServer convert(String name) {
            try {
                return MailServer.valueOf(name.toUpperCase(Locale.ROOT));
            } catch (IllegalArgumentException unknown) {
                throw new TypeConversionException("'" + name + "' is not postfix, exim or sendmail");
            }
        }
    }

    @Override
    public Integer call() {
        List<Diagnostic> all;
        try (Aliases aliases = builder().build()) {
            all = aliases.diagnostics().toStream().toList();
        }
        try (Stdout out = new Stdout(UTF_8)) {
            all.forEach(found -> out.line(format(found)));
        } catch (Stdout.ReaderGone gone) {
            // The verdict stands, however much of it was read.
        }
        return all.stream().anyMatch(this::fails) ? Main.NO : Main.OK;
    }

    private Aliases.Builder builder() {
        Aliases.Builder builder = source.builder().localDomains(localDomains.toArray(String[]::new));
        if (server != null) {
            builder.mailServer(server);
        }
        if (delimiter != null) {
            builder.recipientDelimiter(delimiter);
        }
        return builder;
    }

    private boolean fails(Diagnostic found) {
        return strict || found.severity() == Diagnostic.Severity.WARNING;
    }

    private String format(Diagnostic found) {
        return new Diagnostic(asTyped(found.file()), found.line(), found.severity(), found.kind(), found.message())
                .toString();
    }

    /** A file's name as the user typed it, if they did. */
    private Path asTyped(Path absolute) {
        return Stream.concat(source.files.stream().map(Path::of), Stream.ofNullable(source.nsswitch))
                .filter(typed -> typed.toAbsolutePath().equals(absolute))
                .findFirst()
                .orElse(absolute);
    }
}
