package org.aliasent.conformance.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import org.aliasent.Diagnostic;

/**
 * Edits files until one warning is the only one, so that a server's answer is about that warning. An edit is kept only
 * if it ends another warning, and brings none.
 */
final class LoneWarning {

    /** The smallest come first, since what stands near a warning may be what makes it true. */
    private static final List<Edit> EDITS = List.of(
            new Edit("\r", ""),
            new Edit("(?<=[^,:\\s])$", ","),
            new Edit("[ \t]*(#.*|\\\\)?$", ""),
            new Edit("(?<=^[^:\n]{1,80}:|,)[^,\n]+", " plain"),
            new Edit("(?<=^[^:\n]{1,80}:|,)[^,\n]+,[^,\n]+", " plain"),
            new Edit("(?<=^|^[ \t]{1,2})[^,\\s][^,\n]*", "plain"),
            new Edit("^[^:\\s][^:\n]*(?=:)", "other"),
            new Edit("^.*\n?", ""),
            new Edit("(?<=^[^:\n]{1,80}:).*(\n[ \t].*)*", " plain"),
            new Edit("(?s)\\A.*", "plain\n"));

    private final Supplier<List<Diagnostic>> check;
    private final Diagnostic kept;
    private int line;
    private List<Diagnostic> warnings;

    private LoneWarning(Diagnostic kept, Supplier<List<Diagnostic>> check) {
        this.check = check;
        this.kept = kept;
        this.line = kept.line();
        this.warnings = check.get();
    }

    /** Changes the files that {@code check} reads. False if others are left, as when two are about one member. */
    static boolean isolate(Diagnostic kept, Supplier<List<Diagnostic>> check) throws IOException {
        LoneWarning lone = new LoneWarning(kept, check);
        while (lone.warnings.size() > 1) {
            if (!lone.endAnother()) {
                return false;
            }
        }
        return true;
    }

    private boolean endAnother() throws IOException {
        for (Edit edit : EDITS) {
            for (Diagnostic other : warnings) {
                if (!isKept(other, line) && endsOne(edit, other)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean endsOne(Edit edit, Diagnostic other) throws IOException {
        String text = Files.readString(other.file());
        if (other.kind().equals("line-ending")) {
            return keeps(other.file(), text, text.replace("\r\n", "\n"), line);
        }
        int from = startOfLine(text, other.line() - 1);
        int to = startOfLine(text, other.line() + 1);
        for (MatchResult found : edit.what()
                .matcher(text)
                .results()
                .takeWhile(near -> near.start() <= to)
                .filter(near -> near.end() >= from && !near.group().equals(edit.replacement()))
                .toList()) {
            boolean above = other.file().equals(kept.file()) && found.end() <= startOfLine(text, line);
            int lost =
                    above ? (int) found.group().chars().filter(c -> c == '\n').count() : 0;
            String edited = text.substring(0, found.start()) + edit.replacement() + text.substring(found.end());
            if (keeps(other.file(), text, edited, line - lost)) {
                return true;
            }
        }
        return false;
    }

    private boolean keeps(Path file, String text, String edited, int newLine) throws IOException {
        Files.writeString(file, edited);
        List<Diagnostic> left = check.get();
        if (left.size() < warnings.size()
                && left.stream().anyMatch(found -> isKept(found, newLine))
                && left.stream().allMatch(found -> count(found, left) <= count(found, warnings))) {
            warnings = left;
            line = newLine;
            return true;
        }
        Files.writeString(file, text);
        return false;
    }

    private boolean isKept(Diagnostic found, int itsLine) {
        return found.file().equals(kept.file()) && found.line() == itsLine && isAlike(found, kept);
    }

    private static long count(Diagnostic found, List<Diagnostic> all) {
        return all.stream().filter(other -> isAlike(found, other)).count();
    }

    /** A message may have a line number in it. */
    private static boolean isAlike(Diagnostic one, Diagnostic other) {
        return one.kind().equals(other.kind())
                && one.message().replaceAll("\\d", "").equals(other.message().replaceAll("\\d", ""));
    }

    private static int startOfLine(String text, int number) {
        int at = 0;
        for (int passed = 1; passed < number && at < text.length(); passed++) {
            at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at) + 1;
        }
        return at;
    }
}
