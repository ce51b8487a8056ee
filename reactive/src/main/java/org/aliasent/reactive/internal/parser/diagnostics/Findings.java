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
public final class Findings {

    private static final int MOST_LOGGED = 20;
    private static final int MOST_LISTED = 100_000;

    private final Set<Diagnostic> kept = new LinkedHashSet<>();
    private final Tally warnings;
    private final Tally notes;

    private final @Nullable Program server;

    private Findings(int mostWarnings, int mostNotes, @Nullable Program server) {
        this.server = server;
        warnings = new Tally(mostWarnings, Problem.MORE_WARNINGS);
        notes = new Tally(mostNotes, Problem.MORE_NOTES);
    }

    /** The first few warnings, and no notes. */
    public static Findings forLog() {
        return new Findings(MOST_LOGGED, 0, null);
    }

    public static Findings forReport() {
        return forReport(null);
    }

    /** With a server, what it misreads is a warning, and what only other servers misread is left out. */
    public static Findings forReport(@Nullable Program server) {
        return new Findings(MOST_LISTED, MOST_LISTED, server);
    }

    public void add(Path file, int line, Problem problem, Supplier<String> message) {
        add(file, line, problem, problem.misreaders(), message);
    }

    public void add(Path file, int line, Problem problem, Set<Program> misreaders, Supplier<String> message) {
        if (problem.severity() == Diagnostic.Severity.WARNING || (server != null && misreaders.contains(server))) {
            add(warnings, file, line, problem, message);
        } else if (server == null || misreaders.isEmpty() || misreaders.contains(Program.GLIBC)) {
            add(notes, file, line, problem, message);
        }
    }

    private void add(Tally tally, Path file, int line, Problem problem, Supplier<String> message) {
        if (tally.room > 0) {
            if (kept.add(new Diagnostic(file, line, tally.summary.severity(), problem.kind(), message.get()))) {
                tally.room--;
            }
        } else if (tally.wanted && tally.leftOut++ == 0) {
            tally.firstLeftOut = diagnostic(file, line, tally.summary, "");
        }
    }

    public boolean wantsNotes() {
        return notes.wanted;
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
