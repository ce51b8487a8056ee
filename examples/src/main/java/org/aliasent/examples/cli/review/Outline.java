package org.aliasent.examples.cli.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.examples.cli.io.Text;

/** A file's lines in passages: an entry with whatever some server may join to it, or a comment or an empty line. */
final class Outline {

    private static final Pattern STEM = Pattern.compile("[\\s\"\\\\<]*+([^\\s\":@(>]*+)");

    /** {@code start} counts from 0. */
    record Passage(int start, List<String> lines) {
        boolean isEntry() {
            return !isAside(lines.get(0));
        }

        String stem() {
            return Outline.stem(lines.get(0));
        }

        /** An indented line with a colon may be an alias of its own. */
        Set<String> stems() {
            Set<String> stems = new HashSet<>();
            for (String line : lines) {
                if (stems.isEmpty() || line.indexOf(':') >= 0) {
                    stems.add(Outline.stem(line));
                }
            }
            return stems;
        }
    }

    /** With its line ends. */
    final String text;

    final List<String> lines;

    /** In the order of the file. */
    final Map<String, List<Passage>> entriesByStem = new HashMap<>();

    private final List<Passage> byLine = new ArrayList<>();

    Outline(String text) {
        this.text = text;
        lines = text.lines().toList();
        while (byLine.size() < lines.size()) {
            int start = byLine.size();
            Passage passage = new Passage(start, lines.subList(start, endOfEntry(start)));
            passage.lines().forEach(line -> byLine.add(passage));
            if (passage.isEntry()) {
                passage.stems()
                        .forEach(stem -> entriesByStem
                                .computeIfAbsent(stem, first -> new ArrayList<>(1))
                                .add(passage));
            }
        }
    }

    /** The first word of a name or a line. Lines that some server takes for the same alias have the same. */
    static String stem(String text) {
        Matcher word = STEM.matcher(text);
        return word.lookingAt() ? Text.fold(word.group(1).replace("\\", "")) : "";
    }

    /** For a line from 1. Outside the file, the passage is an empty line. */
    Passage at(int line) {
        return line >= 1 && line <= lines.size() ? byLine.get(line - 1) : new Passage(line - 1, List.of(""));
    }

    /** The passage of the next line that is neither a comment nor empty. */
    Passage below(int line) {
        int next = line + 1;
        while (next <= lines.size() && isAside(lines.get(next - 1))) {
            next++;
        }
        return at(next);
    }

    /** After its last continuation, with any comments and empty lines that interrupt it. */
    private int endOfEntry(int start) {
        int end = start + 1;
        for (int next = end; next < lines.size() && !isAside(lines.get(start)); next++) {
            String line = lines.get(next);
            if (lines.get(next - 1).stripTrailing().endsWith("\\")
                    || (!line.isEmpty() && Character.isWhitespace(line.charAt(0)))) {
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
}
