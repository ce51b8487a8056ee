package org.aliasent.reactive.internal.parser.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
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
    private boolean afterCarriageReturn;
    private boolean sawCarriageReturn;
    private boolean sawLoneCarriageReturn;

    public LineReader(Path file, ParserOptions options, Findings findings) {
        line = new Line(file, findings);
        decoder = options.dialect() == STANDARD ? new TextDecoder(file, options.charset(), findings) : null;
        longestLine = Math.max(options.maxEntryBytes(), SHORTEST_CAP);
    }

    /** Whether a file that starts with these bytes has the grammar's characters as ASCII has them. */
    public static boolean isAsciiBased(byte[] bytes, @Nullable Charset configured) {
        Charset detected = TextDecoder.detect(Arrays.copyOf(bytes, Math.min(bytes.length, TextDecoder.HEAD_BYTES)));
        return ParserOptions.extendsAscii(detected != null ? detected : Objects.requireNonNullElse(configured, UTF_8));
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
        }
        window.terminate();
    }

    public boolean isEnded() {
        return ended;
    }

    /** Moves {@link #line} to the next line. False means that more input is needed, or that there is none. */
    public boolean next() {
        if ((discarding || afterCarriageReturn) && !finishPreviousLine()) {
            return false;
        }
        int available = window.size - lineStart;
        int limit = lineStart + Math.min(available, longestLine + 1);
        int end = findLineEnd(limit);
        if (end < limit) {
            show(end, false);
            passLineEnd(end);
        } else if (available > longestLine) {
            show(end, true);
            discarding = true;
            lineStart = end;
        } else if (ended && available > 0) {
            show(end, false);
            lineStart = end;
        } else {
            return false;
        }
        return true;
    }

    /** All unread input, and then a NUL and padding. */
    public byte[] window() {
        return window.bytes;
    }

    /** Where {@link #line} starts in the window. */
    public int currentOffset() {
        return currentOffset;
    }

    /** Makes the next line the one at that offset, with that number. Does nothing, and says so, for the current one. */
    public boolean skipTo(int offset, int number) {
        if (offset == currentOffset) {
            return false;
        }
        lineStart = offset;
        scanned = offset;
        afterCarriageReturn = false;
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

    private void show(int end, boolean overlong) {
        line.bytes = window.bytes;
        currentOffset = lineStart;
        line.start = lineStart;
        line.end = end;
        line.rawLength = end - lineStart;
        line.endsInCarriageReturn = window.bytes[end] == '\r';
        line.overlong = overlong;
        if (line.number < Integer.MAX_VALUE) {
            line.number++;
        }
        if (unusual) {
            unusual = false;
            if (decoder == null) {
                UnusualBytes.cutAtNul(line);
            } else {
                UnusualBytes.normalize(line, decoder.mayGuess());
            }
        }
    }

    private void passLineEnd(int at) {
        lineStart = at + 1;
        scanned = lineStart;
        if (window.bytes[at] == '\r') {
            afterCarriageReturn = true;
            if (!sawCarriageReturn) {
                sawCarriageReturn = true;
                line.report(
                        Problem.LINE_ENDING,
                        () -> "glibc takes a carriage return for text; save the file with LF line ends");
            }
        }
    }

    /** Drops the rest of an overlong line and the LF of a CRLF, either of which may lie in a later chunk. */
    private boolean finishPreviousLine() {
        if (discarding) {
            lineStart = findLineEnd(window.size);
            unusual = false;
            if (lineStart == window.size) {
                return false;
            }
            discarding = false;
            passLineEnd(lineStart);
        }
        if (afterCarriageReturn) {
            if (lineStart == window.size) {
                return false;
            }
            afterCarriageReturn = false;
            if (window.bytes[lineStart] == '\n') {
                passLineEnd(lineStart);
            } else if (!sawLoneCarriageReturn) {
                sawLoneCarriageReturn = true;
                line.report(
                        line.number,
                        Problem.LINE_ENDING,
                        Program.SERVERS,
                        () ->
                                "Postfix, Exim and Sendmail end no line at a lone carriage return; save the file with LF line ends");
            }
        }
        return true;
    }
}
