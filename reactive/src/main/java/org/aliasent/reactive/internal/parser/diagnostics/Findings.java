package org.aliasent.reactive.internal.parser.diagnostics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aliasent.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Collects a bounded number of diagnostics, and counts the rest. Messages are built only for those it keeps. */
public final class Findings implements Reporter {

    private static final int MOST_LOGGED = 20;
    private static final int MOST_LISTED = 100_000;

    /** By all but the alias, so that a list is reported once, however many aliases include it. */
    private final Map<List<Object>, Diagnostic> kept = new LinkedHashMap<>();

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
    public boolean wants(Kind kind, Message message) {
        Set<Program> programs = message.programs();
        boolean concernsUser =
                server == null || programs.isEmpty() || programs.contains(Program.GLIBC) || isWarning(kind, message);
        return concernsUser && !ignores(kind);
    }

    public boolean ignores(Kind kind) {
        return ignored.contains(kind.kind());
    }

    private boolean isWarning(Kind kind, Message message) {
        return kind.isWarning() || message.isWarningFor(server);
    }

    @Override
    public void add(Path file, int line, Kind kind, Supplier<Message> said) {
        if (ignores(kind) || !(kind.isWarning() || notes.wanted)) {
            return;
        }
        if (kind.isWarning() && warnings.room <= 0) {
            warnings.leaveOut(file, line);
            return;
        }
        Message message = said.get();
        if (wants(kind, message)) {
            keep(file, line, kind, message);
        }
    }

    private void keep(Path file, int line, Kind kind, Message message) {
        Tally tally = isWarning(kind, message) ? warnings : notes;
        if (tally.room <= 0) {
            tally.leaveOut(file, line);
            return;
        }
        String text = message.text(server);
        Set<String> programs = message.programs().stream().map(Program::id).collect(Collectors.toSet());
        Diagnostic found = new Diagnostic(file, line, tally.severity(), kind.kind(), text, message.alias(), programs);
        tally.room -= kept.putIfAbsent(List.of(file.toAbsolutePath(), line, kind.kind(), text), found) == null ? 1 : 0;
    }

    /** Whether one more such diagnostic would be kept, and so is worth the search for its advice. */
    public boolean hasRoomFor(Kind kind, Message message) {
        return (isWarning(kind, message) ? warnings : notes).room > 0;
    }

    @Override
    public boolean wantsNotes() {
        return notes.wanted;
    }

    /** Drops the file's diagnostics so far, and leaves room for one warning that replaces them. */
    public void forget(Path file) {
        Path absolute = file.toAbsolutePath();
        kept.values().removeIf(found -> found.file().toAbsolutePath().equals(absolute));
        warnings.room++;
    }

    /** How many warnings were found, those that were left out included. */
    public int warningCount() {
        long shown = kept.values().stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .count();
        return (int) Math.min(Integer.MAX_VALUE, shown + warnings.leftOut);
    }

    /** Sorts by file and line. For each severity that overflowed, a last diagnostic says how many were left out. */
    public List<Diagnostic> toList() {
        List<Diagnostic> sorted = new ArrayList<>(kept.values());
        sorted.sort(Comparator.comparing((Diagnostic found) -> found.file().toAbsolutePath())
                .thenComparingInt(Diagnostic::line));
        for (Tally tally : List.of(warnings, notes)) {
            Path file = tally.fileLeftOut;
            if (file != null && !ignores(tally.summary)) {
                String message = tally.leftOut + " more are not shown; mend the ones above and check again";
                sorted.add(new Diagnostic(
                        file, tally.lineLeftOut, tally.severity(), tally.summary.kind(), message, null, Set.of()));
            }
        }
        return List.copyOf(sorted);
    }

    private static final class Tally {
        final Problem summary;
        final boolean wanted;
        int room;
        long leftOut;

        /** Where the first of those that were left out stands. */
        @Nullable
        Path fileLeftOut;

        int lineLeftOut;

        Tally(int room, Problem summary) {
            this.room = room;
            this.wanted = room > 0;
            this.summary = summary;
        }

        void leaveOut(Path file, int line) {
            if (leftOut++ == 0) {
                fileLeftOut = file;
                lineLeftOut = line;
            }
        }

        Diagnostic.Severity severity() {
            return summary.isWarning() ? Diagnostic.Severity.WARNING : Diagnostic.Severity.NOTE;
        }
    }
}
