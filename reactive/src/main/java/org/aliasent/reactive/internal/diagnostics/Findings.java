package org.aliasent.reactive.internal.diagnostics;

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
public final class Findings {

    private static final int MOST_LOGGED = 20;
    private static final int MOST_LISTED = 100_000;

    private final Set<Diagnostic> kept = new LinkedHashSet<>();
    private final Tally warnings;
    private final Tally notes;

    private Findings(int mostWarnings, int mostNotes) {
        warnings = new Tally(mostWarnings, Problem.MORE_WARNINGS);
        notes = new Tally(mostNotes, Problem.MORE_NOTES);
    }

    /** The first few warnings, and no notes. */
    public static Findings forLog() {
        return new Findings(MOST_LOGGED, 0);
    }

    public static Findings forReport() {
        return new Findings(MOST_LISTED, MOST_LISTED);
    }

    public void add(Path file, int line, Problem problem, Supplier<String> message) {
        Tally tally = problem.severity() == Diagnostic.Severity.WARNING ? warnings : notes;
        if (tally.room > 0) {
            if (kept.add(diagnostic(file, line, problem, message.get()))) {
                tally.room--;
            }
        } else if (tally.wanted && tally.leftOut++ == 0) {
            tally.firstLeftOut = diagnostic(file, line, tally.summary, "");
        }
    }

    /** Those that were left out too. */
    public int warningCount() {
        long shown = kept.stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .count();
        return (int) Math.min(Integer.MAX_VALUE, shown + warnings.leftOut);
    }

    /** By file, then by line; last, a line for each severity that says how many were left out. */
    public List<Diagnostic> toList() {
        List<Diagnostic> sorted = new ArrayList<>(kept);
        sorted.sort(Comparator.comparing(Diagnostic::file).thenComparingInt(Diagnostic::line));
        for (Tally tally : List.of(warnings, notes)) {
            Diagnostic first = tally.firstLeftOut;
            if (first != null) {
                String message = tally.leftOut + " more are not shown; mend the ones above and check again";
                sorted.add(diagnostic(first.file(), first.line(), tally.summary, message));
            }
        }
        return sorted;
    }

    private static Diagnostic diagnostic(Path file, int line, Problem problem, String message) {
        return new Diagnostic(file, line, problem.severity(), problem.kind(), message);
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
    }
}
