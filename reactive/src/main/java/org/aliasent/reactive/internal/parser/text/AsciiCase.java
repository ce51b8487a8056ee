package org.aliasent.reactive.internal.parser.text;

/** Ignores the case of A to Z only, whatever the locale, as C's {@code strcasecmp} does in the C locale. */
public final class AsciiCase {

    private AsciiCase() {}

    public static String fold(String text) {
        return fold(text, 0);
    }

    /** Folds the text from {@code from} on, and keeps the case of what comes before. */
    public static String fold(String text, int from) {
        int first = from;
        while (first < text.length() && fold(text.charAt(first)) == text.charAt(first)) {
            first++;
        }
        if (first == text.length()) {
            return text;
        }
        char[] chars = text.toCharArray();
        for (int at = first; at < chars.length; at++) {
            chars[at] = (char) fold(chars[at]);
        }
        return new String(chars);
    }

    public static boolean equal(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        if (aTo - aFrom != bTo - bFrom) {
            return false;
        }
        for (int i = 0; i < aTo - aFrom; i++) {
            if (a[aFrom + i] != b[bFrom + i] && fold(a[aFrom + i]) != fold(b[bFrom + i])) {
                return false;
            }
        }
        return true;
    }

    /** Compares ASCII only. Any other byte is negative, and so equals no char. */
    public static boolean equal(byte[] bytes, int from, int to, String text) {
        if (to - from != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (bytes[from + i] != text.charAt(i) && fold(bytes[from + i]) != fold(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    public static boolean isAscii(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    public static boolean startsWith(byte[] prefix, byte[] bytes, int from, int to) {
        return to - from >= prefix.length && equal(prefix, 0, prefix.length, bytes, from, from + prefix.length);
    }

    private static int fold(int c) {
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }
}
