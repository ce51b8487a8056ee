package org.aliasent.internal;

/** Takes the quoting off names and members in one way, so that a member finds a name that is written alike. */
public final class Quoting {

    private Quoting() {}

    /** Drops the quotes, unless one never closes. A backslash stands for the character after it, whichever that is. */
    public static String unquote(String text) {
        return text.indexOf('"') < 0 && text.indexOf('\\') < 0 ? text : unquote(text, true);
    }

    /** Drops the backslashes as {@link #unquote} does, but keeps the quotes. */
    public static String unescape(String text) {
        return text.indexOf('\\') < 0 ? text : unquote(text, false);
    }

    private static String unquote(String text, boolean dropsQuotes) {
        StringBuilder plain = new StringBuilder(text.length());
        boolean open = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"' && dropsQuotes) {
                open = !open;
            } else {
                plain.append(c == '\\' && at + 1 < text.length() ? text.charAt(++at) : c);
            }
        }
        return open ? unquote(text, false) : plain.toString();
    }
}
