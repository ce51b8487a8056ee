package org.aliasent.examples.cli.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aliasent.Diagnostic;
import org.aliasent.examples.cli.io.Includes;
import org.aliasent.examples.cli.io.Text;

/** Tells where a diagnostic stands by the text around it, which stays the same when lines above it come and go. */
final class Passages {

    /** These stand for all that is wrong in a file, so any edit may matter. */
    private static final Set<String> OF_A_FILE =
            Set.of("template-file", "encrypted-file", "more-warnings", "more-notes");

    private static final int MOST_LIST_BYTES = 256 * 1024 * 1024;

    /** A text, by its number, and a line of it. */
    record Spot(int text, int line) {}

    /** A text, by its number, with all that decides which files it includes. */
    private record Including(int text, Path file, Path root) {}

    private final List<List<String>> texts = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Path, Spot[]> files = new HashMap<>();
    private final Map<Including, List<Path>> named = new HashMap<>();
    private final Map<Including, List<Integer>> lists = new HashMap<>();

    Object around(Diagnostic found, Path root) {
        // It is said once, at whichever line comes first.
        if (found.kind().equals("line-ending")) {
            return found.message();
        }
        Spot[] spots = spotsOf(found.file());
        Spot spot = spots[OF_A_FILE.contains(found.kind()) || found.line() >= spots.length ? 0 : found.line()];
        return List.of(
                spot,
                found.kind().equals("unsafe-comment") ? entryBelow(spots, found.line()) : List.of(),
                lists.computeIfAbsent(new Including(spot.text(), found.file(), root), this::listsBelow));
    }

    /** What a comment on that line hides from a server. */
    private List<Spot> entryBelow(Spot[] spots, int line) {
        return Arrays.stream(spots, Math.min(line + 1, spots.length), spots.length)
                .filter(spot -> !isAside(texts.get(spot.text()).get(spot.line())))
                .limit(1)
                .toList();
    }

    /** The texts of the included files. A server that misreads an alias may use a list that moves no mail here. */
    private List<Integer> listsBelow(Including entry) {
        List<Integer> below = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        Deque<Path> next = new ArrayDeque<>(namedBy(entry));
        while (!next.isEmpty()) {
            Path list = next.remove();
            if (isNewList(list, seen)) {
                int text = spotsOf(list)[0].text();
                below.add(text);
                next.addAll(namedBy(new Including(text, list, entry.root())));
            }
        }
        return below;
    }

    private List<Path> namedBy(Including text) {
        return named.computeIfAbsent(
                text, first -> Includes.locate(Includes.mentionedIn(texts.get(text.text())), text.file(), text.root()));
    }

    private static boolean isNewList(Path file, Set<Path> seen) {
        try {
            // The files of /proc have no size, and reading some of them never ends.
            return Files.isRegularFile(file)
                    && Files.isReadable(file)
                    && Files.size(file) > 0
                    && Files.size(file) <= MOST_LIST_BYTES
                    && seen.add(file.toRealPath());
        } catch (IOException gone) {
            return false;
        }
    }

    private Spot[] spotsOf(Path file) {
        return files.computeIfAbsent(file, first -> spotsIn(Text.linesOf(file)));
    }

    /** By line, from 1; before them, the whole file. */
    private Spot[] spotsIn(List<String> lines) {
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
        return numbers.computeIfAbsent(String.join("\n", lines), first -> {
            texts.add(lines);
            return texts.size() - 1;
        });
    }
}
