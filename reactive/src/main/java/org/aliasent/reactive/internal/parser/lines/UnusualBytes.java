package org.aliasent.reactive.internal.parser.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.Utf8;

/** Deals with the rare line that is not plain ASCII, so that the rest of the parser sees clean text. */
final class UnusualBytes {

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final byte[] BYTE_ORDER_MARK = "\ufeff".getBytes(UTF_8);

    private UnusualBytes() {}

    /** Ends the line at a NUL, as C does. This is the only clean-up in the GLIBC dialect. */
    static void cutAtNul(Line line) {
        int nul = ByteScan.find('\0', line.bytes, line.start, line.end);
        if (nul < line.end) {
            line.end = nul;
            line.report(Problem.CONTROL_CHARACTER, () -> "a NUL hides the rest of this line; remove it");
        }
    }

    /** Leaves the line as valid UTF-8 without a byte-order mark, and reports what glibc or a person would misread. */
    static void normalize(Line line, boolean mayGuess, int lineEnd) {
        int start = line.start;
        while (ByteScan.startsWith(BYTE_ORDER_MARK, line.bytes, line.start, line.end)) {
            line.start += BYTE_ORDER_MARK.length;
        }
        boolean recoded = !line.overlong && !Utf8.isValid(line.bytes, line.start, line.end);
        if (recoded) {
            recode(line, start, lineEnd, mayGuess);
        } else {
            line.addToTree(start, lineEnd, UTF_8);
        }
        int first = Blanks.skip(line.bytes, line.start, line.end, STANDARD);
        boolean comment = first < line.end && line.bytes[first] == '#';
        if (!comment && !line.overlong) {
            cutAtNul(line);
            if (recoded) {
                reportRecoding(line, mayGuess);
            }
        }
        if (comment && ByteScan.contains('\0', line.bytes, first, line.end)) {
            line.report(
                    line.number,
                    Problem.UNSAFE_COMMENT,
                    Set.of(Program.EXIM, Program.SENDMAIL),
                    () -> "Exim and Sendmail lose the line after a comment that has a NUL; remove the NUL");
        }
        if (!comment) {
            reportInvisible(line);
        }
    }

    private static void recode(Line line, int start, int lineEnd, boolean mayGuess) {
        if (mayGuess) {
            line.addToTree(start, lineEnd, WINDOWS_1252);
        }
        byte[] recoded = new String(
                        line.bytes, line.start, line.end + lineEnd - line.start, mayGuess ? WINDOWS_1252 : UTF_8)
                .getBytes(UTF_8);
        line.start = 0;
        line.end = recoded.length - lineEnd;
        line.bytes = Arrays.copyOf(recoded, recoded.length + 1 + ByteScan.PADDING);
        if (!mayGuess && line.tree != null) {
            line.addToTree(0, lineEnd, UTF_8);
            line.tree.markInexact();
        }
    }

    private static void reportRecoding(Line line, boolean guessed) {
        if (guessed && new String(line.bytes, UTF_8).indexOf(0xFFFD) < 0) {
            line.report(
                    Problem.ENCODING,
                    () ->
                            "not UTF-8, so read as windows-1252, while glibc and the mail servers keep the bytes; save the file as UTF-8");
        } else {
            line.report(
                    Problem.UNDECODABLE,
                    () -> "bytes that are not valid in the file's charset were replaced; save the file as UTF-8");
        }
    }

    private static void reportInvisible(Line line) {
        if (IntStream.range(line.start, line.end)
                .anyMatch(at -> TextDecoder.isControl(line.bytes[at]) || isZeroWidth(line.bytes, at, line.end))) {
            line.report(
                    Problem.CONTROL_CHARACTER,
                    () -> "an invisible character in " + line.excerpt(line.start, line.end) + "; remove it");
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
