package org.aliasent.cli.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.cli.git.Checkout;
import org.aliasent.cli.git.RepositoryPaths;
import org.aliasent.cli.io.Accounts;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Pipes;
import org.aliasent.cli.options.RootOption;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;

/** A file as a commit has it and as it is now, through a rename, its creation or its deletion. */
public final class SinceCommit implements AutoCloseable {

    /** Something to know about a file. {@code what} follows its name in a sentence. */
    public record Note(String file, String what) {}

    private final Checkout checkout;
    private final Checkout.Found found;
    private final List<Note> notes = new ArrayList<>();
    private final Path named;
    private final @Nullable String root;
    private final Invocation io;

    /** Fetches the commit's copy of the file, with its includes. */
    public static SinceCommit of(String ref, String file, @Nullable String root, Invocation io) throws IOException {
        if (Pipes.isPipe(file) || (Files.exists(Path.of(file)) && !Files.isRegularFile(Path.of(file)))) {
            throw new IllegalArgumentException(file + ": --git needs a regular file");
        }
        Checkout checkout = new Checkout(io);
        try {
            return new SinceCommit(checkout, ref, file, root, io);
        } catch (IOException | RuntimeException failure) {
            checkout.close();
            throw failure;
        }
    }

    private SinceCommit(Checkout checkout, String ref, String file, @Nullable String root, Invocation io)
            throws IOException {
        this.checkout = checkout;
        this.named = Path.of(file);
        this.root = root;
        this.io = io;
        found = checkout.fetch(ref, named, RootOption.pathOf(root));
        Path old = found.old();
        Path now = found.now();
        if (now == null && (old == null || Files.isSymbolicLink(named))) {
            throw new IllegalArgumentException(file + ": no such file");
        }
        RepositoryPaths paths = new RepositoryPaths(io);
        if (old == null) {
            notes.add(new Note(file, "is new: the commit does not have it"));
        } else if (now == null) {
            notes.add(new Note(file, "is deleted, and all its aliases with it"));
        } else if (found.renamed()) {

            notes.add(new Note(
                    io.copies.nameOf(old) + " -> " + io.copies.nameOf(now),
                    "is a rename" + (now.equals(named) ? "" : "; use the new name from now on")));
        }
        checkout.ignored()
                .forEach(list ->
                        notes.add(new Note(paths.of(list), "is ignored by git, so a change in it does not show")));
    }

    public List<Note> notes() {
        return notes;
    }

    /** The builder names no file and no include policy. If the commit has the file of accounts, its own counts. */
    public FileVersion before(Aliases.Builder builder, @Nullable String users) throws IOException {
        if (users != null && !Pipes.isPipe(users)) {
            Optional.ofNullable(checkout.copyOf(Path.of(users).toAbsolutePath()))
                    .flatMap(copy -> Accounts.readOld(copy, io))
                    .ifPresentOrElse(
                            builder::accounts,
                            () -> notes.add(
                                    new Note(
                                            users,
                                            "has no readable version in the commit, so an account that the change removes does not show")));
        }
        Path old = found.old();
        return old == null
                ? FileVersion.absent(named, builder, io)
                : new FileVersion(
                        old,
                        found.oldRoot(),
                        builder.file(old).includePolicy(IncludePolicy.rootedAt(found.oldRoot())),
                        io);
    }

    public FileVersion after(Aliases.Builder builder) {
        Path now = found.now();
        return now == null
                ? FileVersion.absent(named, builder, io)
                : new FileVersion(now, RootOption.pathOf(root), RootOption.apply(root, builder.file(now)), io);
    }

    /** The diagnostics that the commit does not have. */
    public List<Diagnostic> newDiagnostics(FileVersion before, FileVersion after) {
        List<Diagnostic> are = after.diagnostics();
        List<Diagnostic> comparable =
                are.stream().map(this::withComparablePaths).toList();
        Set<Diagnostic> old = Set.copyOf(
                Pairing.of(before, oldDiagnostics(before), after, comparable).standing());
        return IntStream.range(0, are.size())
                .filter(at -> !old.contains(comparable.get(at)) || Pairing.hidesOthers(are.get(at)))
                .mapToObj(are::get)
                .toList();
    }

    private List<Diagnostic> oldDiagnostics(FileVersion before) {
        try {
            return before.isAbsent()
                    ? List.of()
                    : before.diagnostics().stream()
                            .map(this::withComparablePaths)
                            .toList();
        } catch (AliasException unreadable) {
            io.err.say(io.err.wordsFor(unreadable) + "; so every diagnostic counts as new");
            return List.of();
        }
    }

    private Diagnostic withComparablePaths(Diagnostic diagnostic) {
        return new Diagnostic(
                diagnostic.file(),
                diagnostic.line(),
                diagnostic.severity(),
                diagnostic.kind(),
                checkout.withComparablePaths(diagnostic.message()),
                diagnostic.alias(),
                diagnostic.programs());
    }

    @Override
    public void close() throws IOException {
        checkout.close();
    }
}
