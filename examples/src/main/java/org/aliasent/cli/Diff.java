package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aliasent.AliasException;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stderr;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.options.CharsetOption;
import org.aliasent.cli.options.DatabaseOptions;
import org.aliasent.cli.options.HostOptions;
import org.aliasent.cli.options.LimitOptions;
import org.aliasent.cli.options.MissingIncludesOption;
import org.aliasent.cli.options.QueryOptions;
import org.aliasent.cli.options.RootOption;
import org.aliasent.cli.report.ChangeFormat;
import org.aliasent.cli.report.MarkdownSummary;
import org.aliasent.cli.review.DiagnosticChange;
import org.aliasent.cli.review.FileVersion;
import org.aliasent.cli.review.Review;
import org.aliasent.cli.review.SinceCommit;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        customSynopsis = {"aliasent diff [OPTIONS] OLD NEW", "   or: aliasent diff [OPTIONS] --git REF FILE"},
        description =
                "Print the destinations that each alias gains and loses. Exit 2 if mail moves, or may on a server that misreads the file.")
final class Diff implements Callable<Integer> {

    private static final String USAGE = "diff needs OLD and NEW, or --git REF FILE; try --help";

    @Option(
            names = "--git",
            paramLabel = "REF",
            description = "Compare FILE and its includes with those of this commit; main... is where HEAD left main.")
    @Nullable
    String ref;

    @Mixin
    RootOption root = new RootOption();

    @Option(
            names = "--old-root",
            paramLabel = "DIR",
            description = "The same for OLD alone, so that changes in includes show.")
    @Nullable
    String oldRoot;

    @Mixin
    MissingIncludesOption missing = new MissingIncludesOption();

    @Mixin
    QueryOptions queries = new QueryOptions();

    @Mixin
    HostOptions host = new HostOptions();

    @Mixin
    CharsetOption text = new CharsetOption();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Option(
            names = "--format",
            paramLabel = "text|json|markdown",
            description = "Print a line for each move, a line of JSON for each alias, or a list by person.")
    ChangeFormat format = ChangeFormat.TEXT;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "OLD",
            description = "The file as it was; with --git, the one FILE.")
    String first = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "NEW", description = "The file as it is.")
    @Nullable
    String second;

    private final MarkdownSummary summary;

    private final Invocation io;

    Diff(Invocation io) {
        this.io = io;
        this.summary = new MarkdownSummary(io);
    }

    @Override
    public Integer call() throws IOException {
        // The old warnings of either side are no part of the change.
        Stderr.hideWarnings();
        try {
            return ref == null ? compareFiles() : compareWithCommit(ref);
        } catch (AliasException | IllegalArgumentException | UncheckedIOException failure) {
            if (format == ChangeFormat.MARKDOWN) {
                io.report(UTF_8, out -> out.line(summary.ofFailure(io.err.wordsFor(failure))));
            }
            throw failure;
        }
    }

    private int compareFiles() {
        if (second == null) {
            throw new IllegalArgumentException(USAGE);
        }
        try (FileVersion before = open(first, oldRoot != null ? oldRoot : root.folder);
                FileVersion after = open(second, root.folder)) {
            Review review = Review.of(before, after);
            if (root.folder != null && oldRoot == null && before.mentionsIncludes()) {
                throw new IllegalArgumentException(
                        "both sides would read their includes from --root, so an edit of one would not show; use --git or --old-root");
            }
            return report(review);
        }
    }

    private int compareWithCommit(String commit) throws IOException {
        if (first.isEmpty()) {
            throw new IllegalArgumentException(USAGE);
        }
        if (second != null || oldRoot != null) {
            throw new IllegalArgumentException(
                    "--git takes OLD and its includes from the commit; name one FILE, and no --old-root");
        }
        // A commit cannot be mended, so an include that it lacks must not stand in the way of the change that mends it.
        try (SinceCommit history = SinceCommit.of(commit, first, root.folder, io);
                FileVersion after = history.after(builder());
                FileVersion before = history.before(builder().allowMissingIncludes(), host.users)) {
            history.notes().forEach(each -> note(each.file(), each.what()));
            return report(Review.of(before, after));
        }
    }

    private Aliases.Builder builder() {
        Aliases.Builder builder = queries.applyTo(text.applyTo(limits.builder(), io.pipes));
        host.applyTo(missing.applyTo(builder), queries.localDomains, io);
        // An exception accepts a fault, but does not make an edit harmless.
        builder.reportSuppressed();
        return missing.allowed ? builder.ignoredKinds("unreadable-include") : builder;
    }

    private FileVersion open(String file, @Nullable String folder) {
        return new FileVersion(
                Path.of(file),
                RootOption.pathOf(folder),
                RootOption.apply(folder, DatabaseOptions.reading(List.of(file), builder(), io.pipes)),
                io);
    }

    private int report(Review review) {
        for (FileVersion version : List.of(review.before(), review.after())) {
            if (review.isEmpty(version) && !version.isAbsent()) {
                note(version.label(), "is empty: it has no alias");
            }
        }
        List<DiagnosticChange> diagnostics = review.diagnostics(host.server);
        List<String> wereMissing = missing.in(review.before().aliases());
        List<String> areMissing = missing.in(review.after().aliases());
        MissingIncludesOption.sayMissing(Stream.concat(wereMissing.stream(), areMissing.stream()), io.err);
        summary.noteMissing(wereMissing, areMissing);
        boolean catchAllMoves = noteCatchAll(review);
        io.report(UTF_8, out -> print(review, diagnostics, out));
        return !review.moves().isEmpty() || catchAllMoves || !diagnostics.isEmpty() ? Main.NO : Main.OK;
    }

    /** Returns whether it comes or goes. The mail that this moves is for no alias, so no line shows it. */
    private boolean noteCatchAll(Review review) {
        String alias = queries.catchAll;
        boolean isThere = alias != null && review.after().has(alias);
        if (alias == null || review.before().has(alias) == isThere) {
            return false;
        }
        String what = (isThere ? "is new as the catch-all: it takes" : "is gone as the catch-all: it no longer takes")
                + " the mail of every name that has no alias"
                + (host.users == null ? "" : " and no account");
        io.err.say(alias + " " + what);
        summary.noteCatchAll(alias, what);
        return true;
    }

    private void note(String file, String what) {
        io.err.say(file + " " + what);
        summary.note(file, what);
    }

    private void print(Review review, List<DiagnosticChange> diagnostics, Stdout out) {
        if (format != ChangeFormat.MARKDOWN) {
            review.moves().forEach(change -> format.print(change, out::line));
            diagnostics.forEach(change -> out.line(format.line(change, io.copies)));
            return;
        }
        if (host.users == null) {
            summary.notePossibleOwners(review);
        }
        out.line(summary.of(review, diagnostics));
    }
}
