package org.aliasent.reactive.internal.parser.diagnostics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.aliasent.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Collects a bounded number of diagnostics, and counts the rest. Messages are built only for those it keeps. */
public final class Findings {

    private static final int MOST_LOGGED = 20;
    private static final int MOST_LISTED = 100_000;

    private final Set<Finding> kept = new LinkedHashSet<>();
    private final Tally warnings;
    private final Tally notes;

    private final @Nullable Program server;
    private BiPredicate<Path, Kind> unwanted = (file, kind) -> false;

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

    public void leaveOut(BiPredicate<Path, Kind> unwanted) {
        this.unwanted = unwanted;
    }

    /** Whether such a finding would be kept just now. */
    public boolean wants(Path file, Kind kind) {
        return !unwanted.test(file, kind);
    }

    public @Nullable Program server() {
        return server;
    }

    public void add(Path file, int line, Kind kind, Supplier<String> message) {
        add(file, line, kind, kind.misreaders(), null, message);
    }

    public void add(
            Path file,
            int line,
            Kind kind,
            Set<Program> misreaders,
            @Nullable String member,
            Supplier<String> message) {
        boolean warning =
                kind.severity() == Diagnostic.Severity.WARNING || (server != null && misreaders.contains(server));
        Tally tally = warning ? warnings : notes;
        boolean concernsUs = warning || server == null || misreaders.isEmpty() || misreaders.contains(Program.GLIBC);
        if (!tally.wanted || !concernsUs || !wants(file, kind)) {
            return;
        }
        if (tally.room > 0) {
            if (kept.add(new Finding(file, line, tally.summary.severity(), kind, message.get(), member))) {
                tally.room--;
            }
        } else if (tally.leftOut++ == 0) {
            tally.firstLeftOut = new Finding(file, line, tally.summary, "");
        }
    }

    public List<Finding> kept() {
        return List.copyOf(kept);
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

    public List<Diagnostic> toList() {
        return toList(kept());
    }

    /** By file, then by line; last, a line for each severity that says how many were left out. */
    public List<Diagnostic> toList(List<Finding> shown) {
        List<Finding> sorted = new ArrayList<>(shown);
        sorted.sort(Comparator.comparing(Finding::file).thenComparingInt(Finding::line));
        for (Tally tally : List.of(warnings, notes)) {
            Finding first = tally.firstLeftOut;
            if (first != null) {
                String message = tally.leftOut + " more are not shown; mend the ones above and check again";
                sorted.add(new Finding(first.file(), first.line(), tally.summary, message));
            }
        }
        return sorted.stream().map(Finding::toDiagnostic).toList();
    }

    private static final class Tally {
        final Problem summary;
        final boolean wanted;
        int room;
        long leftOut;

        @Nullable
        Finding firstLeftOut;

        Tally(int room, Problem summary) {
            this.room = room;
            this.wanted = room > 0;
            this.summary = summary;
        }
    }
}
