package org.aliasent.cli.report;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Stdout;
import org.aliasent.cli.io.Text;

/** Diagnostics for a person: each with its line, and with what a repair makes of that. */
public final class TerminalReport {

    private static final int WIDEST = 160;
    private static final int MOST_MENDED_LINES = 6;
    private static final String RED = "1;31";
    private static final String YELLOW = "1;33";
    private static final String GREEN = "32";
    private static final String BOLD = "1";
    private static final String FAINT = "2";

    private final boolean coloured =
            System.getenv().getOrDefault("NO_COLOR", "").isEmpty() && !"dumb".equals(System.getenv("TERM"));
    private final Map<Path, List<String>> sources = new HashMap<>();
    private final Invocation io;
    private int repairable;

    public TerminalReport(Invocation io) {
        this.io = io;
    }

    public void print(List<Diagnostic> diagnostics, List<Repair> repairs, Stdout out) {
        Map<Path, NavigableMap<Integer, Repair>> byLine = new HashMap<>();
        repairs.forEach(repair ->
                byLine.computeIfAbsent(repair.file(), file -> new TreeMap<>()).put(repair.line(), repair));
        List<Optional<Repair>> mending =
                diagnostics.stream().map(found -> repairOf(found, byLine)).toList();
        IdentityHashMap<Repair, Integer> lastMended = new IdentityHashMap<>();
        IntStream.range(0, mending.size())
                .forEach(at -> mending.get(at).ifPresent(repair -> lastMended.put(repair, at)));
        for (int at = 0; at < diagnostics.size(); at++) {
            Diagnostic found = diagnostics.get(at);
            out.line(headline(ShownDiagnostic.of(found, io.copies)));
            List<String> lines = sources.computeIfAbsent(found.file(), this::linesOf);
            if (found.line() <= lines.size() && !found.kind().matches("missing-alias|stale-database|unlinked-file")) {
                out.line(paint(FAINT, "%5d | ".formatted(found.line())) + shown(lines.get(found.line() - 1)));
            }
            Repair repair = mending.get(at).orElse(null);
            repairable += repair == null ? 0 : 1;
            if (repair != null && Objects.equals(lastMended.get(repair), at)) {
                printMended(repair, out);
            }
            out.line("");
        }
    }

    private static Optional<Repair> repairOf(Diagnostic found, Map<Path, NavigableMap<Integer, Repair>> byLine) {
        return Optional.ofNullable(byLine.get(found.file()))
                .map(repairs -> repairs.floorEntry(found.line()))
                .map(Map.Entry::getValue)
                .filter(repair -> repair.kinds().contains(found.kind())
                        && found.line()
                                < repair.line() + repair.before().lines().count());
    }

    private String headline(ShownDiagnostic found) {
        return paint(BOLD, Text.withoutControls(found.place()))
                + paint(found.isWarning() ? RED : YELLOW, ": " + found.severity() + ": ")
                + Text.withoutControls(found.message())
                + paint(FAINT, " [" + found.kind() + "]");
    }

    private void printMended(Repair repair, Stdout out) {
        Set<String> unchanged = repair.before().lines().collect(Collectors.toSet());
        List<String> mended =
                repair.after().lines().filter(line -> !unchanged.contains(line)).toList();
        // Lines were only moved or dropped, or have other ends.
        List<String> lines = mended.isEmpty() ? repair.after().lines().toList() : mended;
        lines.stream().limit(MOST_MENDED_LINES).forEach(line -> out.line(paint(GREEN, "    + | " + shown(line))));
        if (lines.size() > MOST_MENDED_LINES) {
            out.line(paint(GREEN, "    + | … and " + (lines.size() - MOST_MENDED_LINES) + " more"));
        }
        if (!repair.mayMoveMailOn().isEmpty()) {
            out.line(paint(YELLOW, "    ! | " + Patch.caution(repair)));
        }
    }

    /** The last line. */
    public String summary(String counts) {
        return paint(BOLD, counts)
                + (repairable == 0
                        ? ""
                        : "; " + repairable + " can be repaired with " + paint(BOLD, "--format diff | patch -p1"));
    }

    private List<String> linesOf(Path file) {
        try {
            return io.pipes.linesOf(file);
        } catch (UncheckedIOException goneMeanwhile) {
            return List.of();
        }
    }

    /** Blanks that cannot be seen become dots. */
    private static String shown(String line) {
        String cut = line.length() > WIDEST ? line.substring(0, WIDEST) + "…" : line;
        String text = cut.stripTrailing();
        return Text.visible((text + "·".repeat(cut.length() - text.length()))
                .replace("\t", "    ")
                .replaceAll("[\u00a0\u2007\u202f]", "·"));
    }

    private String paint(String style, String text) {
        return coloured ? "\033[" + style + "m" + text + "\033[0m" : text;
    }
}
