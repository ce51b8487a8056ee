package org.aliasent.reactive.internal.store.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/**
 * The end of a file, which is what a writer has not reached while it is halfway. It is only compared with another
 * version's, so it need not be read as exactly as the parser would.
 *
 * @param text a char for each byte, without the NULs of a wide charset
 * @param whole whether the text starts where the file does
 */
public record Tail(String text, boolean whole) {

    /** What a file is made of. */
    public enum Layout {
        ALIASES("(?m)^[ \\t]*+([^\\s#:,]++)[ \\t]*+:"),
        LIST("(?m)(?:^|,)[ \\t]*+([^\\s,#][^,\\r\\n]*+)"),
        /** No other line of a switch matters. */
        SWITCH("(?m)^[ \\t]*+(aliases)\\b");

        /** Compiled when it is needed, which a first load does not. */
        private final String item;

        Layout(String item) {
            this.item = item;
        }
    }

    static final int MOST_BYTES = 64 * 1024;

    /** Enough of a line to recognize it. */
    private static final int LINE_SAMPLE = 32;

    /** From the last bytes of a file of that size, or from all of them. */
    static Tail of(byte[] bytes, long size) {
        int length = Math.min(bytes.length, MOST_BYTES);
        return new Tail(new String(bytes, bytes.length - length, length, ISO_8859_1).replace("\0", ""), length == size);
    }

    Tail last(int length) {
        return text.length() <= length ? this : new Tail(text.substring(text.length() - length), false);
    }

    /** The names of the entries, or the members, in order. */
    List<String> items(Layout layout) {
        return Pattern.compile(layout.item)
                .matcher(text)
                .results()
                .map(item -> AsciiCase.fold(item.group(1).strip()))
                .toList();
    }

    boolean hasMoreThanComments() {
        return !whole || text.lines().map(String::strip).anyMatch(line -> !line.isEmpty() && !line.startsWith("#"));
    }

    /** False for a binary file such as aliases.db, which is made of blocks too and has its own error. */
    boolean endsInMidLine() {
        return !text.isEmpty() && !text.endsWith("\n") && !text.endsWith("\r") && !isBinary();
    }

    /** Whether this one's last line is a whole line of the other. */
    boolean endsWithALineOf(Tail other) {
        return other.text.lines().map(String::strip).anyMatch(lastLine().strip()::equals);
    }

    private String lastLine() {
        return text.substring(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
    }

    private boolean isBinary() {
        long controls =
                text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        return controls >= Math.max(4, text.length() / 100);
    }

    /** What the other has after this one's last characters; or null if it lacks them. */
    @Nullable
    String continuationIn(Tail other) {
        // The whole line is tried first, since several lines may end alike.
        String afterTheLine = other.after(last(Math.max(LINE_SAMPLE, lastLine().length())).text);
        return afterTheLine != null ? afterTheLine : other.after(last(LINE_SAMPLE).text);
    }

    private @Nullable String after(String sample) {
        int at = text.lastIndexOf(sample);
        return at < 0 ? null : text.substring(at + sample.length());
    }
}
