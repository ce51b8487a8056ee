package org.aliasent.reactive.internal.members;

import org.aliasent.reactive.internal.text.ByteScan;
import org.aliasent.reactive.internal.text.Utf8;

/**
 * Finds the end of a member that means the same in both dialects, and about which {@link MemberChecks} can have no
 * warning: a word, a quoted command or file, or a display name and its address. The bytes must end in a NUL and padding.
 */
public final class PlainMembers {

    private static final String LETTERS_AND_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private static final boolean[] IN_DISPLAY_NAME = table(LETTERS_AND_DIGITS + " .-_'");
    private static final boolean[] IN_ADDRESS = table(LETTERS_AND_DIGITS + ".-_+=@");

    private PlainMembers() {}

    /** Where such a member ends if it is more than a word, or else {@code from}. */
    public static int skipDelimited(byte[] bytes, int from) {
        return bytes[from] == '"' ? skipQuoted(bytes, from) : skipNamedAddress(bytes, from);
    }

    private static int skipQuoted(byte[] bytes, int from) {
        if (bytes[from + 1] != '|' && bytes[from + 1] != '/') {
            return from;
        }
        int at = ByteScan.skipQuotedText(bytes, from + 1);
        for (int letter = Utf8.lengthOfLetter(bytes, at, bytes.length);
                letter > 0;
                letter = Utf8.lengthOfLetter(bytes, at, bytes.length)) {
            at = ByteScan.skipQuotedText(bytes, at + letter);
        }
        return bytes[at] == '"' && at > from + 2 && bytes[at - 1] > ' ' ? at + 1 : from;
    }

    private static int skipNamedAddress(byte[] bytes, int from) {
        int at = skip(IN_DISPLAY_NAME, bytes, from);
        for (int letter = Utf8.lengthOfLetter(bytes, at, bytes.length);
                letter > 0;
                letter = Utf8.lengthOfLetter(bytes, at, bytes.length)) {
            at = skip(IN_DISPLAY_NAME, bytes, at + letter);
        }
        if (bytes[at] != '<') {
            return from;
        }
        int end = skip(IN_ADDRESS, bytes, at + 1);
        return bytes[end] == '>' && end > at + 1 ? end + 1 : from;
    }

    private static int skip(boolean[] allowed, byte[] bytes, int from) {
        int at = from;
        while (allowed[Byte.toUnsignedInt(bytes[at])]) {
            at++;
        }
        return at;
    }

    private static boolean[] table(String allowed) {
        boolean[] table = new boolean[256];
        allowed.chars().forEach(c -> table[c] = true);
        return table;
    }
}
