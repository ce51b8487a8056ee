package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.cli.git.RepositoryPaths;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.options.HostOptions;
import org.aliasent.cli.options.OptionValues;
import org.aliasent.cli.options.QueryOptions;
import org.aliasent.cli.report.CodeQualityReport;
import org.aliasent.cli.report.Patch;
import org.aliasent.cli.report.ReportFormat;
import org.aliasent.cli.report.ShownDiagnostic;
import org.aliasent.cli.report.TerminalReport;
import org.aliasent.cli.review.FileVersion;
import org.aliasent.cli.review.SinceCommit;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Print what is probably wrong (warnings) and what glibc or a mail server reads differently (notes). Exit 2 on a warning.")
final class Check implements Callable<Integer> {

    private static final int MOST_ANNOTATIONS = 10;

    @Mixin
    DatabaseOptions source;

    @Option(
            names = "--git",
            paramLabel = "REF",
            description = "Report only what is new since this commit; main... is where HEAD left main.")
    @Nullable
    String ref;

    @Option(names = "--strict", description = "Exit 2 on a note too.")
    boolean strict;

    @Mixin
    HostOptions host = new HostOptions();

    @Mixin
    QueryOptions queries = new QueryOptions();

    @Option(
            names = "--require",
            paramLabel = "NAME",
            description = "Warn if this alias is missing, or nobody reads it. May be repeated.")
    List<String> required = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "text|json|github|gitlab|diff",
            description =
                    "Print text, lines of JSON, workflow annotations, a Code Quality report, or a patch of what takes no guess.")
    ReportFormat format = ReportFormat.TEXT;

    @Option(
            names = "--ignore",
            paramLabel = "KIND",
            description = "Leave out this kind of diagnostic, and its repairs. May be repeated.")
    List<String> ignored = new ArrayList<>();

    @Parameters(paramLabel = "FILE", description = "Files to check, each by itself; - is standard input.")
    List<String> files = new ArrayList<>();

    private final boolean onTerminal = Stdout.isTerminal();
    private final TerminalReport terminal;
    private final Patch patch;
    private final CodeQualityReport codeQuality = new CodeQualityReport();
    private final RepositoryPaths inRepository;
    private int warnings;
    private int notes;

    private final Invocation io;

    Check(Invocation io) {
        this.io = io;
        this.source = new DatabaseOptions(io);
        this.terminal = new TerminalReport(io);
        this.patch = new Patch(io);
        this.inRepository = new RepositoryPaths(io);
    }

    @Override
    public Integer call() throws IOException {
        requireKnownKinds();
        boolean unreadable = false;
        for (List<String> database : databases()) {
            try {
                if (ref == null) {
                    check(database);
                } else {
                    checkSince(ref, database);
                }
            } catch (AliasException failure) {
                io.err.relay(failure);
                unreadable = true;
            }
        }
        if (format == ReportFormat.GITLAB) {
            io.report(UTF_8, out -> out.line(codeQuality.text()));
        }
        sayTotals();
        return unreadable ? Main.ERROR : warnings > 0 || (strict && notes > 0) ? Main.NO : Main.OK;
    }

    private void requireKnownKinds() {
        for (String kind : ignored) {
            if (!Aliases.diagnosticKinds().contains(kind)) {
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

    private Aliases.Builder builder(List<String> database) {
        Aliases.Builder builder =
                queries.applyTo(source.builder(database)).ignoredKinds(ignored.toArray(String[]::new));
        OptionValues.set("--require", required.toArray(String[]::new), builder::requiredAliases);
        return host.applyTo(builder, queries.localDomains, io);
    }

    private void check(List<String> database) {
        try (Aliases aliases = builder(database).build()) {
            report(aliases.diagnostics().toStream().toList(), aliases);
        }
    }

    private void checkSince(String commit, List<String> database) throws IOException {
        if (database.size() != 1 || source.nsswitch != null) {
            throw new IllegalArgumentException("--git checks each FILE by itself; name one or more, and no --nsswitch");
        }
        try (SinceCommit history = SinceCommit.of(commit, database.get(0), source.root.folder, io);
                FileVersion after = history.after(builder(List.of()));
                FileVersion before = history.before(builder(List.of()), host.users)) {
            history.notes().forEach(note -> io.err.say(note.file() + " " + note.what()));
            report(history.newDiagnostics(before, after), after.aliases());
        }
    }

    private void report(List<Diagnostic> found, Aliases aliases) {
        int foundWarnings = (int) found.stream()
                .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
                .count();
        warnings += foundWarnings;
        notes += found.size() - foundWarnings;
        if (found.isEmpty()) {
            return;
        }
        if (format == ReportFormat.DIFF) {
            io.report(ISO_8859_1, out -> out.text(patch.of(repairs(aliases, found), found)));
        } else if (format == ReportFormat.TEXT && onTerminal) {
            io.report(UTF_8, out -> terminal.print(found, repairs(aliases, found), out));
        } else if (format == ReportFormat.GITLAB) {
            found.forEach(each -> codeQuality.add(shown(each)));
        } else {
            io.report(UTF_8, out -> found.forEach(each -> out.line(format.line(shown(each)))));
        }
    }

    private ShownDiagnostic shown(Diagnostic found) {
        ShownDiagnostic shown = ShownDiagnostic.of(found, io.copies);
        return format == ReportFormat.GITHUB || format == ReportFormat.GITLAB
                ? shown.in(inRepository.of(found.file()))
                : shown;
    }

    /** With {@code --git}, only those of the lines that have a new diagnostic. */
    private List<Repair> repairs(Aliases aliases, List<Diagnostic> found) {
        Set<List<Object>> places = found.stream()
                .map(each -> List.<Object>of(each.file(), each.line()))
                .collect(Collectors.toSet());
        return aliases.repairs()
                .toStream()
                .filter(repair -> ref == null
                        || IntStream.range(0, (int) repair.before().lines().count())
                                .anyMatch(line -> places.contains(List.of(repair.file(), repair.line() + line))))
                .toList();
    }

    private void sayTotals() {
        String counts =
                warnings + (warnings == 1 ? " warning, " : " warnings, ") + notes + (notes == 1 ? " note" : " notes");
        if (warnings + notes > 0 && format == ReportFormat.GITHUB) {
            io.err.say(counts
                    + (Math.max(warnings, notes) > MOST_ANNOTATIONS
                            ? "; GitHub annotates only the first ten of each"
                            : ""));
        } else if (warnings + notes > 0 && format == ReportFormat.TEXT && onTerminal) {
            io.report(UTF_8, out -> out.line(terminal.summary(counts)));
        }
    }
}
