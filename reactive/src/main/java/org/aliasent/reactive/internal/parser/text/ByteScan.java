package org.aliasent.reactive.internal.parser.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds the next interesting byte. The scans test eight bytes at a time: each test leaves the top bit set in
 * the bytes that match, and the lowest such bit is the first match.
 */
public final class ByteScan {

    /** Room for a scan to read a whole word at its last byte. */
    public static final int PADDING = Long.BYTES;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH = 0x0101010101010101L;
    private static final long TOP = 0x8080808080808080L;

    private ByteScan() {}

    public static long wordAt(byte[] bytes, int at) {
        return (long) WORDS.get(bytes, at);
    }

    /** Sets the 0x20 bit in each byte from A to Z, and in no other: folding more would make names collide in a hash. */
    public static long lowerCase(long word) {
        return word | (between(word & ~TOP, 'A', 'Z') & ~word & TOP) >>> 2;
    }

    /** Skips tabs and printable ASCII, and so stops at a line end too. */
    public static int skipPrintable(byte[] bytes, int from, int to) {
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = wordAt(bytes, at);
            long low = word & ~TOP;
            long stops = (word | (below(low, ' ') & ~equal(low, '\t'))) & TOP;
            if (stops != 0) {
                return at + firstByte(stops);
            }
        }
        while (at < to && (bytes[at] >= ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    /** Skips ASCII that is no syntax and no mistake. Some other byte and {@link #PADDING} must follow. */
    public static int skipWord(byte[] bytes, int from) {
        int at = from;
        long stops = wordStops(wordAt(bytes, at));
        while (stops == 0) {
            at += Long.BYTES;
            stops = wordStops(wordAt(bytes, at));
        }
        return at + firstByte(stops);
    }

    private static long wordStops(long word) {
        long low = word & ~TOP;
        long bracketsAndBars = between(low | 0x20 * EACH, '{', '}');
        return (word | below(low, '-') | between(low, ':', '>') | bracketsAndBars) & TOP;
    }

    /** Skips letters, digits, spaces and harmless punctuation. Some other byte and {@link #PADDING} must follow. */
    public static int skipToPunctuation(byte[] bytes, int from) {
        int at = from;
        long stops = punctuation(wordAt(bytes, at));
        while (stops == 0) {
            at += Long.BYTES;
            stops = punctuation(wordAt(bytes, at));
        }
        return at + firstByte(stops);
    }

    private static long punctuation(long word) {
        long low = word & ~TOP;
        return (word | (below(low, '-') & ~equal(low, ' ')) | between(low, ':', '@') | equal(low, '\\')) & TOP;
    }

    private static long between(long sevenBitBytes, char first, char last) {
        return below(sevenBitBytes, (char) (last + 1)) & ~below(sevenBitBytes, first);
    }

    private static long below(long sevenBitBytes, char bound) {
        return ~(sevenBitBytes + (0x80 - bound) * EACH);
    }

    private static long equal(long sevenBitBytes, char value) {
        return below(sevenBitBytes ^ (value * EACH), (char) 1);
    }

    private static int firstByte(long matches) {
        return Long.numberOfTrailingZeros(matches) >>> 3;
    }

    /** Skips all that cannot open, close or end a member: everything but quotes, brackets, a backslash, ',' and '#'. */
    public static int skipToDelimiter(byte[] bytes, int from, int to) {
        int at = from;
        for (; at < to && at <= bytes.length - Long.BYTES; at += Long.BYTES) {
            long word = wordAt(bytes, at);
            long low = word & ~TOP;
            // Each of the first three tests matches two characters that differ in one bit: "#, () and <>.
            long stops = equal(low & ~EACH, '"')
                    | equal(low & ~EACH, '(')
                    | equal(low & ~(2 * EACH), '<')
                    | equal(low, ',')
                    | equal(low, '\\');
            stops &= ~word & TOP;
            if (stops != 0) {
                return Math.min(at + firstByte(stops), to);
            }
        }
        while (at < to && "\"#()<>,\\".indexOf(bytes[at]) < 0) {
            at++;
        }
        return Math.min(at, to);
    }

    /** The offset of the ASCII character {@code wanted}, or {@code to} if there is none. */
    public static int find(char wanted, byte[] bytes, int from, int to) {
        int at = from;
        for (; at < to && at <= bytes.length - Long.BYTES; at += Long.BYTES) {
            long word = wordAt(bytes, at);
            long matches = equal(word & ~TOP, wanted) & ~word & TOP;
            if (matches != 0) {
                return Math.min(at + firstByte(matches), to);
            }
        }
        while (at < to && bytes[at] != wanted) {
            at++;
        }
        return Math.min(at, to);
    }

    public static boolean contains(char wanted, byte[] bytes, int from, int to) {
        return find(wanted, bytes, from, to) < to;
    }

    public static boolean startsWith(byte[] prefix, byte[] bytes, int from, int to) {
        return to - from >= prefix.length && Arrays.equals(prefix, 0, prefix.length, bytes, from, from + prefix.length);
    }
}
