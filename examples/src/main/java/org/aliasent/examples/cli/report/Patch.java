package org.aliasent.examples.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.examples.cli.io.FilePaths;
import org.aliasent.examples.cli.io.Invocation;
import org.aliasent.examples.cli.io.Pipes;

/** Repairs as one unified diff. Its text has a char for each byte. */
public final class Patch {

    private static final int CONTEXT = 3;

    private final Set<Path> patched = new HashSet<>();
    private final Invocation io;

    public Patch(Invocation io) {
        this.io = io;
    }

    /** Says on stderr what it cannot carry. */
    public String of(List<Repair> repairs, List<Diagnostic> diagnostics) {
        diagnostics.stream()
                .filter(found -> found.kind().equals("encoding") || found.kind().equals("undecodable"))
                .map(Diagnostic::file)
                .distinct()
                .forEach(file -> io.err.say(io.paths.of(file)
                        + ": a patch cannot change its encoding; convert it to UTF-8, as with iconv, and check again"));
        StringBuilder patch = new StringBuilder();
        repairs.stream()
                .collect(Collectors.groupingBy(Repair::file, LinkedHashMap::new, Collectors.toList()))
                .forEach((file, ofFile) -> {
                    try {
                        patch.append(of(file, ofFile));
                    } catch (IOException failure) {
                        throw new AliasUnavailableException(
                                file + ": cannot be read again: " + failure.getMessage(), file, failure);
                    }
                });
        return patch.toString();
    }

    private String of(Path file, List<Repair> repairs) throws IOException {
        if (io.pipes.wasPiped(file)) {
            io.err.say(io.paths.of(file) + ": a pipe cannot be patched; name the file");
            return "";
        }
        // Neither git nor patch follows a link.
        Path real = file.toRealPath();
        Path here = Path.of("").toRealPath();
        if (!real.startsWith(here)) {
            io.err.say(io.paths.of(file)
                    + ": has repairs, but is outside the working directory; run this in a folder above "
                    + io.paths.of(real));
            return "";
        }
        if (!patched.add(real)) {
            return "";
        }
        String before = Files.readString(real, ISO_8859_1);
        String name = FilePaths.withSlashes(here.relativize(real).toString());
        repairs.stream()
                .filter(repair -> !repair.mayMoveMailOn().isEmpty())
                .forEach(repair -> io.err.say(io.paths.of(file) + ":" + repair.line() + ": " + caution(repair)));
        return "--- " + quoted("a/" + name) + "\n+++ " + quoted("b/" + name) + "\n" + hunks(changes(before, repairs));
    }

    /** For a repair that may move mail. */
    static String caution(Repair repair) {
        return "this repair may move mail on " + String.join(", ", repair.mayMoveMailOn())
                + ", which may misread the old lines";
    }

    /** Every line of the file, after a blank, '-' or '+'. */
    private static List<String> changes(String text, List<Repair> repairs) {
        List<String> lines = new ArrayList<>();
        Matcher line = Pipes.LINE.matcher(text);
        int number = 0;
        int done = 0;
        StringBuilder old = new StringBuilder();
        StringBuilder mended = new StringBuilder();
        for (Repair repair : repairs) {
            while (number < repair.line() && line.find()) {
                number++;
            }
            String before = bytesOf(repair.before(), repair);
            if (number < repair.line() || !text.startsWith(before, line.start())) {
                throw new AliasTryAgainException(repair.file() + ": changed while it was checked; try again");
            }
            if (done > 0 && text.charAt(done - 1) == '\n') {
                compare(old, mended, lines);
            }
            old.append(text, done, line.start()).append(before);
            mended.append(text, done, line.start()).append(bytesOf(repair.after(), repair));
            done = line.start() + before.length();
        }
        compare(old.append(text, done, text.length()), mended.append(text, done, text.length()), lines);
        return lines;
    }

    private static String bytesOf(String text, Repair repair) {
        return new String(text.getBytes(repair.charset()), ISO_8859_1);
    }

    /** Takes the next equal line for the same one. That needs linear time, where a shortest diff of a CRLF file would not. */
    private static void compare(StringBuilder old, StringBuilder mended, List<String> lines) {
        List<String> before = take(old);
        List<String> after = take(mended);
        Map<String, Deque<Integer>> places = new HashMap<>();
        IntStream.range(0, after.size())
                .forEach(at -> places.computeIfAbsent(after.get(at), same -> new ArrayDeque<>())
                        .add(at));
        int next = 0;
        for (String line : before) {
            Deque<Integer> equal = places.getOrDefault(line, new ArrayDeque<>(0));
            while (!equal.isEmpty() && equal.getFirst() < next) {
                equal.removeFirst();
            }
            if (equal.isEmpty()) {
                lines.add("-" + line);
            } else {
                after.subList(next, equal.getFirst()).forEach(added -> lines.add("+" + added));
                lines.add(" " + line);
                next = equal.getFirst() + 1;
            }
        }
        after.subList(next, after.size()).forEach(added -> lines.add("+" + added));
    }

    private static List<String> take(StringBuilder text) {
        List<String> lines = Pattern.compile("[^\n]*+\n|[^\n]++")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
        text.setLength(0);
        return lines;
    }

    private static String hunks(List<String> lines) {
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

    /** As git writes a name that has more than plain characters. */
    private static String quoted(String name) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : name.getBytes(UTF_8)) {
            escaped.append(
                    b >= ' ' && b < 0x7F && b != '"' && b != '\\'
                            ? Character.toString(b)
                            : String.format(Locale.ROOT, "\\%03o", b & 0xFF));
        }
        return name.matches("[\\w./+@=,-]*") ? name : "\"" + escaped + "\"";
    }
}
