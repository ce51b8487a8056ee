package org.aliasent.reactive.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

/** White space: C's {@code isspace}, and in the STANDARD dialect the no-break spaces too. */
final class Blanks {

    private static final byte[][] NO_BREAK_SPACES = {
        "\u00a0".getBytes(UTF_8), "\u2007".getBytes(UTF_8), "\u202f".getBytes(UTF_8)
    };

    private Blanks() {}

    static boolean isAscii(byte b) {
        return b == ' ' || (b >= '\t' && b <= '\r');
    }

    static int skip(byte[] bytes, int from, int to, boolean standard) {
        int at = from;
        while (at < to) {
            byte b = bytes[at];
            if (b > ' ') {
                break;
            }
            int length = isAscii(b) ? 1 : standard ? noBreakLength(bytes, at, to) : 0;
            if (length == 0) {
                break;
            }
            at += length;
        }
        return at;
    }

    /** Where the text ends without its trailing blanks, in the STANDARD dialect. */
    static int trim(byte[] bytes, int from, int to) {
        int end = to;
        for (int length = lengthBefore(bytes, from, end); length > 0; length = lengthBefore(bytes, from, end)) {
            end -= length;
        }
        return end;
    }

    /** The length of the blank that ends at {@code end}, or 0. */
    static int lengthBefore(byte[] bytes, int from, int end) {
        if (end == from || bytes[end - 1] >= 0) {
            return end > from && isAscii(bytes[end - 1]) ? 1 : 0;
        }
        for (byte[] space : NO_BREAK_SPACES) {
            if (end - space.length >= from && ByteScan.startsWith(space, bytes, end - space.length, end)) {
                return space.length;
            }
        }
        return 0;
    }

    static int noBreakLength(byte[] bytes, int at, int to) {
        for (byte[] space : NO_BREAK_SPACES) {
            if (bytes[at] == space[0] && ByteScan.startsWith(space, bytes, at, to)) {
                return space.length;
            }
        }
        return 0;
    }
}
