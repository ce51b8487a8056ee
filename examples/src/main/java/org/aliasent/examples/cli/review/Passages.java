package org.aliasent.examples.cli.review;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aliasent.Diagnostic;

/** Tells where a diagnostic stands by the text around it, which stays the same when lines above it come and go. */
final class Passages {

    /** These stand for all that is wrong in a file, so any edit may matter. */
    private static final Set<String> OF_A_FILE =
            Set.of("template-file", "encrypted-file", "more-warnings", "more-notes");

    /** A text, by its number, and a line of it. */
    record Spot(int text, int line) {}

    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Path, Spot[]> files = new HashMap<>();

    Object around(Diagnostic found) {
        // It is said once, at whichever line comes first.
        if (found.kind().equals("line-ending")) {
            return found.message();
        }
        Spot[] spots = files.computeIfAbsent(found.file(), file -> spotsOf(Version.linesOf(file)));
        return spots[OF_A_FILE.contains(found.kind()) || found.line() >= spots.length ? 0 : found.line()];
    }

    /** By line, from 1; before them, the whole file. */
    private Spot[] spotsOf(List<String> lines) {
        Spot[] spots = new Spot[lines.size() + 1];
        spots[0] = new Spot(numberOf(lines), 0);
        for (int start = 0, end; start < lines.size(); start = end) {
            end = endOfEntry(lines, start);
            int text = numberOf(lines.subList(start, end));
            for (int line = start; line < end; line++) {
                spots[line + 1] = new Spot(text, line - start);
            }
        }
        return spots;
    }

    /** After its last continuation, with any comments and empty lines that interrupt it. */
    private static int endOfEntry(List<String> lines, int start) {
        int end = start + 1;
        for (int next = end; next < lines.size() && !isAside(lines.get(start)); next++) {
            String line = lines.get(next);
            if (lines.get(next - 1).stripTrailing().endsWith("\\")
                    || (!isAside(line) && Character.isWhitespace(line.charAt(0)))) {
                end = next + 1;
            } else if (!isAside(line)) {
                break;
            }
        }
        return end;
    }

    private static boolean isAside(String line) {
        return line.isBlank() || line.startsWith("#");
    }

    private int numberOf(List<String> lines) {
        return numbers.computeIfAbsent(String.join("\n", lines), first -> numbers.size());
    }
}
