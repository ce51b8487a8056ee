package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.aliasent.examples.cli.git.Checkout;
import org.aliasent.examples.cli.io.Invocation;
import org.aliasent.examples.cli.io.Pipes;
import org.aliasent.examples.cli.io.Stdout;
import org.aliasent.examples.cli.io.UnreadIncludes;
import org.aliasent.examples.cli.options.CharsetOption;
import org.aliasent.examples.cli.options.DatabaseOptions;
import org.aliasent.examples.cli.options.HostOptions;
import org.aliasent.examples.cli.options.LimitOptions;
import org.aliasent.examples.cli.options.MissingIncludesOption;
import org.aliasent.examples.cli.options.QueryOptions;
import org.aliasent.examples.cli.options.RootOption;
import org.aliasent.examples.cli.report.ChangeFormat;
import org.aliasent.examples.cli.report.MarkdownSummary;
import org.aliasent.examples.cli.review.DiagnosticChange;
import org.aliasent.examples.cli.review.FileVersion;
import org.aliasent.examples.cli.review.Review;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        customSynopsis = {"aliasent diff [OPTIONS] OLD NEW", "   or: aliasent diff [OPTIONS] --git REF FILE"},
        description =
                "Print the destinations that each alias gains and loses. Exit 2 if mail moves, or with --server if a diagnostic is affected.")
final class Diff implements Callable<Integer> {

    @Option(
            names = "--git",
            paramLabel = "REF",
            description = "Compare FILE and its includes with those of this commit.")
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
    private boolean isNew;

    private final Invocation io;

    Diff(Invocation io) {
        this.io = io;
        this.summary = new MarkdownSummary(io.paths);
    }

    @Override
    public Integer call() throws IOException {
        if (ref != null && !first.isEmpty()) {
            return compareWithCommit(ref);
        }
        if (ref != null || second == null) {
            throw new IllegalArgumentException("diff needs OLD and NEW, or --git REF FILE; try --help");
        }
        try (FileVersion before = open(first, oldRoot != null ? oldRoot : root.folder);
                FileVersion after = open(second, root.folder)) {
            int exitCode = compare(before, after);
            if (root.folder != null && oldRoot == null && before.mentionsIncludes()) {
                io.err.say(
                        "both sides read their includes from --root, so an edit of one does not show; use --git or --old-root");
            }
            return exitCode;
        }
    }

    private int compareWithCommit(String commit) throws IOException {
        if (second != null || oldRoot != null) {
            throw new IllegalArgumentException(
                    "--git takes OLD and its includes from the commit; name one FILE, and no --old-root");
        }
        if (!Files.isRegularFile(Path.of(first))) {
            throw new IllegalArgumentException(first
                    + (Files.exists(Path.of(first)) || Pipes.isPipe(first)
                            ? ": --git needs a regular file"
                            : ": no such file"));
        }
        try (FileVersion after = open(first, root.folder);
                Checkout checkout = new Checkout(io)) {
            Checkout.Found found = checkout.fetch(commit, after.file(), after.root());
            isNew = found == null;
            if (isNew) {
                note(first, "is new: the commit does not have it");
            }
            try (FileVersion before = found == null
                    ? version(Path.of(commit), after.root(), builder().content(commit, new byte[0]))
                    : version(
                            found.file(),
                            found.root(),
                            builder().file(found.file()).includePolicy(IncludePolicy.rootedAt(found.root())))) {
                return compare(before, after);
            }
        }
    }

    private Aliases.Builder builder() {
        return text.applyTo(limits.builder(), io.pipes);
    }

    private FileVersion open(String file, @Nullable String folder) {
        io.paths.noteFile(file);
        return version(
                Pipes.isPipe(file) ? Path.of(file) : Path.of(file).toAbsolutePath(),
                Path.of(Objects.requireNonNullElse(folder, "/")).toAbsolutePath(),
                RootOption.apply(folder, DatabaseOptions.reading(List.of(file), builder(), io.pipes), io.paths));
    }

    private FileVersion version(Path file, Path includeRoot, Aliases.Builder builder) {
        host.applyTo(missing.applyTo(queries.applyTo(builder)), queries.localDomains, io);
        // An exception accepts a fault, but does not make an edit harmless.
        builder.reportSuppressed();
        if (missing.allowed) {
            builder.ignoredKinds("unreadable-include");
        }
        // One version for all questions.
        return new FileVersion(
                file, includeRoot, builder.maxStaleness(Duration.ofDays(1)).build(), io);
    }

    private int compare(FileVersion before, FileVersion after) {
        Review review = Review.of(before, after);
        for (FileVersion version : isNew ? List.of(after) : List.of(before, after)) {
            if (review.isEmpty(version)) {
                note(version.label(), "is empty: it has no alias");
            }
        }
        boolean listsDiagnostics = format == ChangeFormat.MARKDOWN || host.server != null;
        List<DiagnosticChange> diagnostics = listsDiagnostics ? review.diagnostics() : List.of();
        List<String> unseen = Stream.of(before, after)
                .flatMap(version -> missing.in(version.aliases()).stream())
                .distinct()
                .toList();
        UnreadIncludes.sayMissing(unseen, io.err);
        summary.noteMissing(unseen);
        boolean catchAllMoves = noteCatchAll(review);
        try (Stdout out = io.out(UTF_8)) {
            print(review, diagnostics, out);
        } catch (Stdout.ReaderGone gone) {
            // The verdict stands, however much of it was read.
        }
        boolean mayMove = host.server != null && !diagnostics.isEmpty();
        return !review.moves().isEmpty() || catchAllMoves || mayMove ? Main.NO : Main.OK;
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
            diagnostics.forEach(change -> out.line(format.line(change, io.paths)));
            return;
        }
        if (host.users == null) {
            summary.notePossibleOwners(review);
        }
        out.line(summary.of(review, diagnostics));
    }
}
