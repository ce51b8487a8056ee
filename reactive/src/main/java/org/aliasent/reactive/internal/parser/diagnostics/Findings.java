package org.aliasent.reactive.internal.parser.diagnostics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Collects a bounded number of diagnostics, and counts the rest. Messages are built only for those it keeps. */
public final class Findings implements Reporter {

    private static final int MOST_LOGGED = 20;
    private static final int MOST_LISTED = 100_000;

    private final Set<Diagnostic> kept = new LinkedHashSet<>();
    private final Tally warnings;
    private final Tally notes;

    private final @Nullable Program server;
    private final Set<String> ignored;

    private Findings(int mostWarnings, int mostNotes, @Nullable Program server, Set<String> ignored) {
        this.server = server;
        this.ignored = ignored;
        warnings = new Tally(mostWarnings, Problem.MORE_WARNINGS);
        notes = new Tally(mostNotes, Problem.MORE_NOTES);
    }

    /** Keeps the first few warnings, and no notes. */
    public static Findings forLog() {
        return new Findings(MOST_LOGGED, 0, null, Set.of());
    }

    /** Keeps warnings and notes. What {@code server} misreads is a warning, and other servers' notes are left out. */
    public static Findings forReport(@Nullable Program server, Set<String> ignoredKinds) {
        return new Findings(MOST_LISTED, MOST_LISTED, server, ignoredKinds);
    }

    /** False if the kind is ignored, or the note is only about other servers than the named one. */
    public boolean wants(Kind kind, Set<Program> misreaders) {
        return (isWarning(kind, misreaders)
                        || server == null
                        || misreaders.isEmpty()
                        || misreaders.contains(Program.GLIBC))
                && !ignores(kind);
    }

    public boolean ignores(Kind kind) {
        return ignored.contains(kind.kind());
    }

    private boolean isWarning(Kind kind, Set<Program> misreaders) {
        return kind.isWarning() || (server != null && misreaders.contains(server));
    }

    @Override
    public void add(Path file, int line, Kind kind, Set<Program> misreaders, Supplier<String> message) {
        Tally tally = isWarning(kind, misreaders) ? warnings : notes;
        if (!tally.wanted || !wants(kind, misreaders)) {
            return;
        }
        if (tally.room > 0) {
            tally.room -= kept.add(tally.diagnostic(file, line, kind, message.get())) ? 1 : 0;
        } else if (tally.leftOut++ == 0) {
            tally.firstLeftOut = tally.diagnostic(file, line, kind, "");
        }
    }

    @Override
    public boolean wantsNotes() {
        return notes.wanted;
    }

    /** Drops the file's diagnostics so far, and leaves room for one warning that replaces them. */
    public void forget(Path file) {
        kept.removeIf(found -> found.file().equals(file));
        warnings.room++;
    }

    /** How many warnings were found, those that were left out included. */
    public int warningCount() {
        long shown = kept.stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .count();
        return (int) Math.min(Integer.MAX_VALUE, shown + warnings.leftOut);
    }

    /** Sorts by file and line. For each severity that overflowed, a last diagnostic says how many were left out. */
    public List<Diagnostic> toList() {
        List<Diagnostic> sorted = new ArrayList<>(kept);
        sorted.sort(Comparator.comparing(Diagnostic::file).thenComparingInt(Diagnostic::line));
        for (Tally tally : List.of(warnings, notes)) {
            Diagnostic first = tally.firstLeftOut;
            if (first != null && !ignores(tally.summary)) {
                String message = tally.leftOut + " more are not shown; mend the ones above and check again";
                sorted.add(tally.diagnostic(first.file(), first.line(), tally.summary, message));
            }
        }
        return List.copyOf(sorted);
    }

    private static final class Tally {
        final Problem summary;
        final boolean wanted;
        int room;
        long leftOut;

        @Nullable
        Diagnostic firstLeftOut;

        Tally(int room, Problem summary) {
            this.room = room;
            this.wanted = room > 0;
            this.summary = summary;
        }

        Diagnostic diagnostic(Path file, int line, Kind kind, String message) {
            return new Diagnostic(
                    file,
                    line,
                    summary.isWarning() ? Diagnostic.Severity.WARNING : Diagnostic.Severity.NOTE,
                    kind.kind(),
                    message);
        }
    }
}
