package org.aliasent.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aliasent.AliasTryAgainException;
import org.aliasent.Repair;
import org.aliasent.cli.io.Pipes;

/** The hunks for the repairs of one file. Every text has a char for each byte. */
final class UnifiedDiff {

    private static final int CONTEXT = 3;

    /** A shortest diff takes time for each line and each change, so an alias with more changed lines is replaced whole. */
    private static final int MOST_CHANGED_LINES = 500;

    /** To a patch, only LF ends a line. */
    private static final Pattern LINE = Pattern.compile("[^\n]*+\n|[^\n]++");

    /** Every line of the file, after a blank, '-' or '+'. */
    private final List<String> lines = new ArrayList<>();

    /** The text since the last LF that both versions share. */
    private final StringBuilder before = new StringBuilder();

    private final StringBuilder after = new StringBuilder();

    static String of(String text, List<Repair> repairs) {
        UnifiedDiff diff = new UnifiedDiff();
        Matcher line = Pipes.LINE.matcher(text);
        int number = 0;
        int done = 0;
        for (Repair repair : repairs) {
            while (number < repair.line() && line.find()) {
                number++;
            }
            String replaced = bytesOf(repair.before(), repair);
            if (number < repair.line() || !text.startsWith(replaced, line.start())) {
                throw new AliasTryAgainException(repair.file() + ": changed while it was checked; try again");
            }
            diff.keep(text.substring(done, line.start()));
            diff.replace(replaced, bytesOf(repair.after(), repair));
            done = line.start() + replaced.length();
        }
        diff.keep(text.substring(done));
        diff.compare();
        return diff.hunks();
    }

    private static String bytesOf(String text, Repair repair) {
        return new String(text.getBytes(repair.charset()), ISO_8859_1);
    }

    private void keep(String text) {
        for (String line : linesOf(text)) {
            if (before.isEmpty() && line.endsWith("\n")) {
                lines.add(" " + line);
            } else {
                replace(line, line);
            }
        }
    }

    private void replace(String old, String mended) {
        before.append(old);
        after.append(mended);
        if (old.endsWith("\n")) {
            compare();
        }
    }

    private void compare() {
        List<String> old = linesOf(before);
        List<String> mended = linesOf(after);
        before.setLength(0);
        after.setLength(0);
        if (countNotIn(old, mended) + countNotIn(mended, old) > MOST_CHANGED_LINES) {
            add("-", old);
            add("+", mended);
            return;
        }
        for (AbstractDelta<String> delta : DiffUtils.diff(old, mended, true).getDeltas()) {
            if (delta.getType() == DeltaType.EQUAL) {
                add(" ", delta.getSource().getLines());
            } else {
                add("-", delta.getSource().getLines());
                add("+", delta.getTarget().getLines());
            }
        }
    }

    private static long countNotIn(List<String> some, List<String> others) {
        return some.stream()
                .filter(Predicate.not(new HashSet<>(others)::contains))
                .count();
    }

    private void add(String sign, List<String> some) {
        some.forEach(line -> lines.add(sign + line));
    }

    private static List<String> linesOf(CharSequence text) {
        return LINE.matcher(text).results().map(MatchResult::group).toList();
    }

    private String hunks() {
        BitSet shown = new BitSet();
        IntStream.range(0, lines.size())
                .filter(at -> !lines.get(at).startsWith(" "))
                .forEach(at -> shown.set(Math.max(0, at - CONTEXT), Math.min(lines.size(), at + CONTEXT + 1)));
        StringBuilder hunks = new StringBuilder();
        int oldLines = 0;
        int newLines = 0;
        int end = 0;
        for (int start = shown.nextSetBit(0); start >= 0; start = shown.nextSetBit(end)) {
            oldLines += start - end;
            newLines += start - end;
            end = shown.nextClearBit(start);
            List<String> hunk = lines.subList(start, end);
            int old = (int) hunk.stream().filter(line -> !line.startsWith("+")).count();
            int mended =
                    (int) hunk.stream().filter(line -> !line.startsWith("-")).count();
            hunks.append("@@ -" + (oldLines + Math.min(1, old)) + "," + old + " +" + (newLines + Math.min(1, mended))
                    + "," + mended + " @@\n");
            hunk.forEach(
                    line -> hunks.append(line).append(line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n"));
            oldLines += old;
            newLines += mended;
        }
        return hunks.toString();
    }
}
