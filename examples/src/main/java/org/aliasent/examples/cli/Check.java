package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.examples.cli.io.Stderr;
import org.aliasent.examples.cli.io.Stdout;
import org.aliasent.examples.cli.io.TypedPaths;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.aliasent.reactive.MailServer;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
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

    @Mixin
    Recipients recipients = new Recipients();

    @Option(
            names = "--format",
            paramLabel = "text|json|github",
            description = "Print text, lines of JSON, or workflow annotations.")
    ReportFormat format = ReportFormat.TEXT;

    @Option(
            names = "--ignore",
            paramLabel = "KIND",
            description = "Leave out this kind of diagnostic. May be repeated.")
    List<String> ignored = new ArrayList<>();

    @Option(names = "--root", paramLabel = "DIR", description = "Look for absolute includes under this folder.")
    @Nullable
    String root;

    @Parameters(paramLabel = "FILE", description = "Files to check, each by itself; - is standard input.")
    List<String> files = new ArrayList<>();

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
        requireKnownKinds();
        if (root != null && !Files.isDirectory(Path.of(root))) {
            throw new IllegalArgumentException("--root " + root + ": no such folder");
        }
        boolean unreadable = false;
        boolean failed = false;
        for (List<String> database : databases()) {
            try {
                List<Diagnostic> found = check(database);
                failed |= found.stream().anyMatch(this::fails);
                print(found);
            } catch (AliasException failure) {
                Stderr.say(String.valueOf(failure.getMessage()));
                unreadable = true;
            }
        }
        return unreadable ? Main.ERROR : failed ? Main.NO : Main.OK;
    }

    private void requireKnownKinds() {
        for (String kind : ignored) {
            if (Stream.of(Problem.values()).noneMatch(problem -> problem.kind().equals(kind))) {
                throw new IllegalArgumentException(
                        "--ignore " + kind + ": no such kind; it is the word in brackets at a diagnostic's end");
            }
        }
    }

    /** An empty list is the system's database. */
    private List<List<String>> databases() {
        Stream<List<String>> named =
                files.isEmpty() || !source.files.isEmpty() ? Stream.of(source.files) : Stream.empty();
        return Stream.concat(named, files.stream().map(List::of)).toList();
    }

    private List<Diagnostic> check(List<String> database) {
        TypedPaths.forget();
        database.forEach(TypedPaths::noteFile);
        if (source.nsswitch != null) {
            TypedPaths.rename(source.nsswitch, source.nsswitch.toString());
        }
        Aliases.Builder builder = recipients.applyTo(source.builder(database));
        if (server != null) {
            builder.mailServer(server);
        }
        if (root != null) {
            TypedPaths.noteFolder(root);
            builder.includePolicy(IncludePolicy.rootedAt(Path.of(root)));
        }
        try (Aliases aliases = builder.build()) {
            return aliases.diagnostics()
                    .filter(found -> !ignored.contains(found.kind()))
                    .toStream()
                    .toList();
        }
    }

    private void print(List<Diagnostic> found) {
        try (Stdout out = new Stdout(UTF_8)) {
            found.forEach(each -> out.line(format.line(each)));
        } catch (Stdout.ReaderGone gone) {
            // The verdict stands, however much of it was read.
        }
    }

    private boolean fails(Diagnostic found) {
        return strict || found.severity() == Diagnostic.Severity.WARNING;
    }
}
