package org.aliasent.conformance;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * What getent printed, or what the library says that it should print.
 *
 * @param output one byte in each char
 */
record Answer(String output, int exitCode) {

    static final int TIMED_OUT = 124;
    static final int OVER_OUTPUT_CAP = 128 + 25; // SIGXFSZ

    private static final int LINES_COMPARED = 2000;
    private static final int LINES_SHOWN = 40;
    private static final int COLUMNS_SHOWN = 200;

    /** Takes this for getent's answer. */
    String diff(String what, Answer library) {
        List<String> theirs = lines();
        List<String> ours = library.lines();
        int same = 0;
        while (same < Math.min(theirs.size(), ours.size()) && theirs.get(same).equals(ours.get(same))) {
            same++;
        }
        int skipped = Math.max(0, same - 1);
        int column = same < Math.min(theirs.size(), ours.size())
                ? Arrays.mismatch(theirs.get(same).toCharArray(), ours.get(same).toCharArray())
                : 0;
        // A diff's cost grows with the square of its size.
        theirs = theirs.stream().skip(skipped).limit(LINES_COMPARED).toList();
        ours = ours.stream().skip(skipped).limit(LINES_COMPARED).toList();
        List<String> diff =
                UnifiedDiffUtils.generateUnifiedDiff("getent", "aliasent", theirs, DiffUtils.diff(theirs, ours), 1);
        StringJoiner shown =
                new StringJoiner("\n  ", "  ", "").add(what + ", from line " + (skipped + 1) + " of the output:");
        diff.stream().limit(LINES_SHOWN).forEach(line -> shown.add(Visible.bytes(around(column, line))));
        if (diff.size() > LINES_SHOWN) {
            shown.add("... and more");
        }
        return shown.toString();
    }

    /** Cuts a long line to the part where the first difference is. */
    private static String around(int column, String line) {
        if (line.length() <= COLUMNS_SHOWN) {
            return line;
        }
        int from = Math.max(1, Math.min(column - COLUMNS_SHOWN / 2, line.length() - COLUMNS_SHOWN));
        int to = Math.min(line.length(), from + COLUMNS_SHOWN);
        return line.charAt(0) + (from > 1 ? "..." : "") + line.substring(from, to) + (to < line.length() ? "..." : "");
    }

    private List<String> lines() {
        String ending = switch (exitCode) {
            case TIMED_OUT -> "(stopped at the time limit)";
            case OVER_OUTPUT_CAP -> "(stopped at the output cap)";
            default -> "(exit " + exitCode + ")";
        };
        return List.of((output + ending).split("\n", -1));
    }
}
