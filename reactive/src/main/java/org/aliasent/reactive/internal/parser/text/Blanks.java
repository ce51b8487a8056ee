package org.aliasent.reactive.internal.parser.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

/** White space: C's {@code isspace}, and in the STANDARD dialect the no-break spaces too. */
public final class Blanks {

    private static final char NO_BREAK = 0x00A0;
    private static final char FIGURE_SPACE = 0x2007;
    private static final char NARROW_NO_BREAK = 0x202F;
    private static final byte[][] NO_BREAK_SPACES = {utf8(NO_BREAK), utf8(FIGURE_SPACE), utf8(NARROW_NO_BREAK)};

    private Blanks() {}

    private static byte[] utf8(char c) {
        return String.valueOf(c).getBytes(UTF_8);
    }

    public static boolean isAscii(byte b) {
        return b == ' ' || (b >= '\t' && b <= '\r');
    }

    static boolean isNoBreak(int c) {
        return c == NO_BREAK || c == FIGURE_SPACE || c == NARROW_NO_BREAK;
    }

    public static int skip(byte[] bytes, int from, int to, ParserDialect dialect) {
        int at = from;
        while (at < to) {
            byte b = bytes[at];
            if (b > ' ') {
                break;
            }
            int length = isAscii(b) ? 1 : dialect == STANDARD ? noBreakLength(bytes, at, to) : 0;
            if (length == 0) {
                break;
            }
            at += length;
        }
        return at;
    }

    /** Has no bound, so some other byte must follow the blanks. */
    public static int skipSpacesAndTabs(byte[] bytes, int from) {
        int at = from;
        while (isSpaceOrTab(bytes[at])) {
            at++;
        }
        return at;
    }

    public static boolean isSpaceOrTab(byte b) {
        return b == ' ' || b == '\t';
    }

    /** Where the text ends without its trailing blanks, in the STANDARD dialect. */
    public static int trim(byte[] bytes, int from, int to) {
        int end = to;
        for (int length = lengthBefore(bytes, from, end); length > 0; length = lengthBefore(bytes, from, end)) {
            end -= length;
        }
        return end;
    }

    /** The length of the blank that ends at {@code end}, or 0. */
    public static int lengthBefore(byte[] bytes, int from, int end) {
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

    public static int noBreakLength(byte[] bytes, int at, int to) {
        if (bytes[at] != (byte) 0xC2 && bytes[at] != (byte) 0xE2) {
            return 0;
        }
        for (byte[] space : NO_BREAK_SPACES) {
            if (bytes[at] == space[0] && ByteScan.startsWith(space, bytes, at, to)) {
                return space.length;
            }
        }
        return 0;
    }
}
