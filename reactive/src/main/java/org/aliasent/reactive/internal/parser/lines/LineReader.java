package org.aliasent.reactive.internal.parser.lines;

import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.file.Path;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Cuts chunks of bytes into lines, holding no more than one chunk and one bounded line. */
public final class LineReader {

    // Even under a tiny entry limit, enough of a line is kept to name its alias.
    private static final int SHORTEST_CAP = 4096;

    public final Line line;
    private final @Nullable TextDecoder decoder;
    private final int longestLine;
    private final ByteList window = new ByteList();
    private int currentOffset;
    private int lineStart;
    private int scanned;
    private boolean unusual;
    private boolean ended;
    private boolean discarding;

    public LineReader(Path file, ParserOptions options, Reporter findings) {
        line = new Line(file, findings);
        decoder = options.dialect() == STANDARD ? new TextDecoder(file, options.charset(), findings) : null;
        longestLine = Math.max(options.maxEntryBytes(), SHORTEST_CAP);
    }

    public void feed(Chunk chunk) {
        window.dropFirst(lineStart);
        scanned -= lineStart;
        lineStart = 0;
        ended = chunk.last();
        if (decoder == null) {
            chunk.appendTo(window, 0, chunk.length());
        } else {
            decoder.decode(chunk, window);
            if (line.tree != null) {
                line.tree.setCharset(decoder.reversibleCharset());
            }
        }
        window.terminate();
    }

    public boolean isEnded() {
        return ended;
    }

    /** Moves {@link #line} to the next line. False means that more input is needed, or that there is none. */
    public boolean next() {
        if (discarding && !discardRestOfLine()) {
            return false;
        }
        int available = window.size - lineStart;
        int limit = lineStart + Math.min(available, longestLine + 1);
        int end = findLineEnd(limit);
        if (end < limit) {
            int next = afterLineEnd(end);
            if (next == end) {
                return false;
            }
            show(end, next, false);
        } else if (available > longestLine) {
            show(end, end, true);
            discarding = true;
        } else if (ended && available > 0) {
            show(end, end, false);
        } else {
            return false;
        }
        return true;
    }

    /** The buffer: all unread input, and then a NUL and padding. */
    public byte[] window() {
        return window.bytes;
    }

    /** Where {@link #line} starts in the window. */
    public int currentOffset() {
        return currentOffset;
    }

    /** Makes the next line start at that offset. Returns false, and does nothing, if the current line starts there. */
    public boolean skipTo(int offset, int number) {
        if (offset == currentOffset) {
            return false;
        }
        lineStart = offset;
        scanned = offset;
        line.number = number - 1;
        return true;
    }

    private int findLineEnd(int limit) {
        byte[] bytes = window.bytes;
        int printable = ByteScan.skipPrintable(bytes, scanned, limit);
        int at = bytes[printable] < 0 ? Utf8.skipVisible(bytes, printable, limit) : printable;
        boolean fromItsStart = scanned == lineStart;
        while (at < limit && bytes[at] != '\n' && (bytes[at] != '\r' || decoder == null)) {
            unusual = true;
            at = Utf8.skipVisible(bytes, at + 1, limit);
        }
        line.plain = fromItsStart && at == printable;
        scanned = at;
        return at;
    }

    private void show(int end, int next, boolean overlong) {
        line.bytes = window.bytes;
        currentOffset = lineStart;
        line.start = lineStart;
        line.end = end;
        line.rawLength = end - lineStart;
        line.endsInCarriageReturn = window.bytes[end] == '\r';
        line.overlong = overlong;
        line.latinBlank = -1;
        if (line.number < Integer.MAX_VALUE) {
            line.number++;
        }
        lineStart = next;
        scanned = next;

        if (unusual) {
            line.plain = false;
            unusual = false;
            if (decoder == null) {
                UnusualBytes.cutAtNul(line);
                return;
            }
            UnusualBytes.normalize(line, decoder.converts(), next - end);
        } else {
            line.addToTree(line.start, next - end);
        }
    }

    /** Where the line after the line end at {@code at} starts; or {@code at}, if a CRLF may be cut in two. */
    private int afterLineEnd(int at) {
        if (window.bytes[at] != '\r') {
            return at + 1;
        }
        return window.bytes[at + 1] == '\n' ? at + 2 : at + 1 < window.size || ended ? at + 1 : at;
    }

    private boolean discardRestOfLine() {
        int end = findLineEnd(window.size);
        lineStart = end == window.size ? end : afterLineEnd(end);
        scanned = lineStart;
        unusual = false;
        discarding = lineStart == end;
        return !discarding;
    }
}
