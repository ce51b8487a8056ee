package org.aliasent.reactive.internal.parser.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** Tells ordinary UTF-8 text from invalid bytes, no-break spaces and invisible characters. */
public final class Utf8 {

    /** Stands for bytes that could not be decoded, here or by a program that converted the file before. */
    public static final char REPLACEMENT = '\ufffd';

    private Utf8() {}

    public static boolean hasReplacement(String text) {
        return text.indexOf(REPLACEMENT) >= 0;
    }

    public static boolean isValid(byte[] bytes, int from, int to) {
        // The buffer holds every character, so the decoder stops only at the end or at an invalid byte.
        return !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), true)
                .isError();
    }

    /** Skips what {@link ByteScan#skipPrintable} does, and visible characters outside ASCII too. */
    public static int skipVisible(byte[] bytes, int from, int to) {
        int at = from;
        while (true) {
            at = ByteScan.skipPrintable(bytes, at, to);
            int length = at < to && bytes[at] < 0 ? lengthOfVisible(bytes, at, to) : 0;
            if (length == 0) {
                return at;
            }
            at += length;
        }
    }

    /** The length of the character at {@code at} if it is valid, outside ASCII, and neither blank nor hidden; or else 0. */
    public static int lengthOfVisible(byte[] bytes, int at, int to) {
        int lead = Byte.toUnsignedInt(bytes[at]);
        int length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        if (length == 0 || length > to - at) {
            return 0;
        }
        int c = lead & (0x7F >> length);
        for (int next = at + 1; next < at + length; next++) {
            if ((bytes[next] & 0xC0) != 0x80) {
                return 0;
            }
            c = c << 6 | (bytes[next] & 0x3F);
        }
        boolean valid = length == 2
                || (length == 3
                        ? c >= 0x800 && !Character.isSurrogate((char) c)
                        : Character.isSupplementaryCodePoint(c));
        return valid && c != REPLACEMENT && !Blanks.isNoBreak(c) && !isZeroWidth(c) ? length : 0;
    }

    /** Whether this is a zero-width space or a direction mark, as a copy from a web page leaves behind. */
    public static boolean isZeroWidth(int c) {
        return c >= 0x200B
                && (c == 0x200B
                        || c == 0x200E
                        || c == 0x200F
                        || (c >= 0x202A && c <= 0x202E)
                        || c == 0x2060
                        || c == 0xFEFF);
    }
}
