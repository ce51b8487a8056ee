package org.aliasent.reactive.internal.text;

/** Tells ordinary text outside ASCII from what needs a closer look. */
public final class Utf8 {

    private Utf8() {}

    /**
     * The length of the character at {@code at} if it is valid UTF-8 of two or three bytes that needs no attention,
     * as letters are; or else 0. The blocks that hold no-break and zero-width spaces and the byte-order mark give 0.
     */
    public static int lengthOfLetter(byte[] bytes, int at, int limit) {
        int lead = Byte.toUnsignedInt(bytes[at]);
        int length = lead >= 0xC3 && lead <= 0xDF ? 2 : lead == 0xE1 || (lead >= 0xE3 && lead <= 0xEC) ? 3 : 0;
        for (int next = at + 1; next < at + length; next++) {
            if (next >= limit || (bytes[next] & 0xC0) != 0x80) {
                return 0;
            }
        }
        return length;
    }
}
