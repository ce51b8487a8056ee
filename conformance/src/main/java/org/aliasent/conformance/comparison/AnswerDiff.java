package org.aliasent.conformance.comparison;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.aliasent.conformance.isolation.Answer;
import org.aliasent.conformance.text.Visible;

/** Shows a person where two answers part. */
final class AnswerDiff {

    private static final int LINES_COMPARED = 2000;
    private static final int LINES_SHOWN = 40;
    private static final int COLUMNS_SHOWN = 200;

    private AnswerDiff() {}

    static String of(String what, Answer getent, Answer library) {
        List<String> theirs = lines(getent);
        List<String> ours = lines(library);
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

    private static List<String> lines(Answer answer) {
        String ending = switch (answer.exitCode()) {
            case Answer.TIMED_OUT -> "(stopped at the time limit)";
            case Answer.OVER_OUTPUT_CAP -> "(stopped at the output cap)";
            default -> "(exit " + answer.exitCode() + ")";
        };
        return List.of((answer.output() + ending).split("\n", -1));
    }
}
