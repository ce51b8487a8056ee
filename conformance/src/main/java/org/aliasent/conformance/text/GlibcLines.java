package org.aliasent.conformance.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Groups a file's lines as glibc does, only to find the causes of its defects. It shares no code with the library, so
 * that a fault there cannot excuse itself.
 */
public final class GlibcLines {

    private static final String BLANKS = " \t\u000b\f\r";

    /** A line and its end, cut where its members start and where a comment or NUL ends them. */
    public record Line(String head, String members, String tail) {
        public String text() {
            return head + members + tail;
        }
    }

    /** An entry's lines; or, with no name, one line that is no entry. */
    public record Block(String name, List<Line> lines) {
        public String text() {
            return lines.stream().map(Line::text).collect(Collectors.joining());
        }
    }

    private GlibcLines() {}

    public static List<String> lines(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)"));
    }

    public static List<Block> blocks(String text) {
        List<Block> blocks = new ArrayList<>();
        Block open = null;
        for (String line : lines(text)) {
            String content = content(line);
            String tail = line.substring(content.length());
            if (open != null && BLANKS.indexOf(line.charAt(0)) >= 0) {
                open.lines().add(new Line("", content, tail));
                continue;
            }
            int colon = content.indexOf(':');
            String name = colon < 0 ? "" : withoutIndent(content.substring(0, colon));
            Line first = name.isEmpty()
                    ? new Line(line, "", "")
                    : new Line(content.substring(0, colon + 1), content.substring(colon + 1), tail);
            Block block = new Block(name, new ArrayList<>(List.of(first)));
            blocks.add(block);
            open = name.isEmpty() ? null : block;
        }
        return blocks;
    }

    public static String content(String line) {
        int end = 0;
        while (end < line.length() && "#\n\0".indexOf(line.charAt(end)) < 0) {
            end++;
        }
        return line.substring(0, end);
    }

    public static List<String> members(String content) {
        return Arrays.stream(content.split(",", -1))
                .map(GlibcLines::withoutIndent)
                .filter(member -> !member.isEmpty())
                .toList();
    }

    private static String withoutIndent(String text) {
        int start = 0;
        while (start < text.length() && BLANKS.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        return text.substring(start);
    }

    public static Optional<Path> includedFile(String pathBytes) {
        try {
            return Optional.of(Path.of(new String(pathBytes.getBytes(ISO_8859_1), UTF_8)))
                    .filter(Files::isRegularFile)
                    .filter(Files::isReadable);
        } catch (InvalidPathException unnameable) {
            return Optional.empty();
        }
    }
}
