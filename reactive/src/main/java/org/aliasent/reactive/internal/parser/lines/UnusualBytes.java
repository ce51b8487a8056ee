package org.aliasent.reactive.internal.parser.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.Utf8;

/** Deals with the rare line that is not plain ASCII, so that the rest of the parser sees clean text. */
final class UnusualBytes {

    private static final byte LATIN_NO_BREAK_SPACE = (byte) 0xA0;
    static final byte[] BYTE_ORDER_MARK = "\ufeff".getBytes(UTF_8);

    private UnusualBytes() {}

    /** Ends the line at a NUL, as C does. This is the only clean-up in the GLIBC dialect. */
    static void cutAtNul(Line line) {
        int nul = ByteScan.find('\0', line.bytes, line.start, line.end);
        if (nul < line.end) {
            line.end = nul;
            line.report(
                    Problem.CONTROL_CHARACTER,
                    () -> Message.of("a NUL hides the rest of this line")
                            .andMay(Program.ALL, "misread the next line too")
                            .perhaps("remove it"));
        }
    }

    /** Leaves the line as valid UTF-8 without a byte-order mark, and reports what glibc or a person would misread. */
    static void normalize(Line line, boolean converted, int lineEnd) {
        int start = line.start;
        while (ByteScan.startsWith(BYTE_ORDER_MARK, line.bytes, line.start, line.end)) {
            line.start += BYTE_ORDER_MARK.length;
        }
        line.addToTree(start, lineEnd);
        if (!line.overlong && !Utf8.isValid(line.bytes, line.start, line.end)) {
            replaceInvalid(line, lineEnd);
            if (converted && line.tree != null) {
                line.tree.markInexact();
            }
        }
        int first = Blanks.skip(line.bytes, line.start, line.end, STANDARD);
        boolean comment = first < line.end && line.bytes[first] == '#';
        if (!comment && !line.overlong) {
            cutAtNul(line);
        }
        if (comment && ByteScan.contains('\0', line.bytes, first, line.end)) {
            line.report(
                    Problem.UNSAFE_COMMENT,
                    () -> Message.by(Set.of(EXIM, SENDMAIL), "lose(s) the line after a comment that has a NUL")
                            .perhaps("remove the NUL"));
        }
        if (!comment) {
            reportInvisible(line);
        }
    }

    /** Puts U+FFFD for invalid bytes. Whether that matters is known only once the line is split into its parts. */
    private static void replaceInvalid(Line line, int lineEnd) {
        for (int at = line.end - 1; at >= line.start; at--) {
            line.latinBlank = line.bytes[at] == LATIN_NO_BREAK_SPACE ? at - line.start : line.latinBlank;
        }
        byte[] valid = new String(line.bytes, line.start, line.end + lineEnd - line.start, UTF_8).getBytes(UTF_8);
        line.start = 0;
        line.end = valid.length - lineEnd;
        line.bytes = Arrays.copyOf(valid, valid.length + 1 + ByteScan.PADDING);
    }

    private static void reportInvisible(Line line) {
        if (IntStream.range(line.start, line.end)
                .anyMatch(at -> TextDecoder.isControl(line.bytes[at]) || isZeroWidth(line.bytes, at, line.end))) {
            line.report(
                    Problem.CONTROL_CHARACTER,
                    () -> Message.of("an invisible character in {}", line.text(line.start, line.end))
                            .perhaps("remove it"));
        }
    }

    private static boolean isZeroWidth(byte[] bytes, int at, int end) {
        if (end - at < 3 || (bytes[at] & 0xF0) != 0xE0) {
            return false;
        }
        int c = (bytes[at] & 0x0F) << 12 | (bytes[at + 1] & 0x3F) << 6 | (bytes[at + 2] & 0x3F);
        return Utf8.isZeroWidth(c);
    }
}
