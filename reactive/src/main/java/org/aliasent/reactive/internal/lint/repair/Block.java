package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whole lines that can be read by themselves: an alias with the comments below it, or a line of an included file. Its
 * text has a char for each byte, so that what is not mended stays as it was.
 *
 * @param includer the alias that includes the file, or null in an aliases file
 */
record Block(Path file, @Nullable String includer, int line, String text) {

    static final Pattern LINE = Pattern.compile("[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++");

    /** {@code starts} says whether a block starts at a line, given its number, its text and that of the line before. */
    static List<Block> split(Path file, @Nullable String includer, String text, Starts starts) {
        List<Block> blocks = new ArrayList<>();
        Matcher line = LINE.matcher(text);
        int from = 0;
        int firstLine = 1;
        String before = "";
        for (int number = 1; line.find(); number++) {
            if (number > 1 && starts.at(number, line.group(), before)) {
                blocks.add(new Block(file, includer, firstLine, text.substring(from, line.start())));
                from = line.start();
                firstLine = number;
            }
            before = line.group();
        }
        blocks.add(new Block(file, includer, firstLine, text.substring(from)));
        return blocks;
    }

    interface Starts {
        boolean at(int number, String line, String before);
    }

    static String bytesOf(String text, Charset charset) {
        return new String(text.getBytes(charset), ISO_8859_1);
    }

    Block with(String other) {
        return new Block(file, includer, line, other);
    }

    /** What the parser makes of it first: LF at each line's end, and no byte-order mark at its start. */
    Block withPlainLines() {
        return withLineFeeds().withoutMarks();
    }

    Block withLineFeeds() {
        return with(text.replace("\r\n", "\n").replace('\r', '\n'));
    }

    Block withoutMarks() {
        return text.contains("\u00ef\u00bb\u00bf")
                ? with(text.replaceAll("(?<![^\r\n])(?:\u00ef\u00bb\u00bf)++", ""))
                : this;
    }

    /** Up to the first line that is no comment. That is all that the block above can depend on. */
    String opening() {
        int at = 0;
        while (text.startsWith("#", at) && text.indexOf('\n', at) >= 0) {
            at = text.indexOf('\n', at) + 1;
        }
        int end = text.indexOf('\n', at);
        return end < 0 ? text : text.substring(0, end + 1);
    }
}
