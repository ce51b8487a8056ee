package org.aliasent;

import org.jspecify.annotations.Nullable;

/** Tells what kind of destination a member is, by the forms of aliases(5). */
final class MemberSyntax {

    private MemberSyntax() {}

    static Destination classify(String member) {
        String written = trim(member);
        String text = isQuotedWhole(written) ? trim(unquote(written)) : written;
        Destination special = special(text);
        if (special != null) {
            return special;
        }
        // Quotes may wrap a whole "Jo <jo@host>", but in a quoted user's name a parenthesis is a letter.
        String bare = isQuotedWhole(written) && text.indexOf('@') < 0 ? text : bareRecipient(text);
        // "|command" (a comment) is still a command, but "|name"@host is an address.
        special = isQuotedWhole(bare) ? special(trim(unquote(bare))) : null;
        return special != null ? special : recipient(bare);
    }

    private static @Nullable Destination special(String text) {
        if (text.startsWith("|")) {
            return new Destination.Command(after("|", text));
        }
        if (text.startsWith("/")) {
            return new Destination.File(text);
        }
        if (hasPrefix(":include:", text)) {
            return new Destination.Include(after(":include:", text));
        }
        if (hasPrefix(":fail:", text)) {
            return new Destination.Reject(after(":fail:", text));
        }
        return hasPrefix("error:", text) ? new Destination.Reject(after("error:", text)) : null;
    }

    private static Destination recipient(String bare) {
        boolean escaped = bare.startsWith("\\");
        String text = escaped ? bare.substring(1) : bare;
        String name = isQuotedWhole(text) ? unquote(text) : text;
        return name.indexOf('@') >= 0 ? new Destination.Address(name) : new Destination.LocalUser(name, escaped);
    }

    /** What stands in angle brackets, or else the text without its comments. */
    private static String bareRecipient(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        int angle = -1;
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            int end = c == '"' || c == '(' ? closer(text, at) + 1 : at + 1;
            if (end == 0) {
                return text;
            }
            if (c == '>' && angle >= 0) {
                return trim(kept.substring(angle + 1));
            }
            if (c == '<') {
                angle = kept.length();
            }
            if (c != '(') {
                kept.append(text, at, end);
            }
            at = end;
        }
        return trim(kept.toString());
    }

    /** Where the quote or parenthesis at {@code open} closes, or -1. Parentheses nest. */
    private static int closer(String text, int open) {
        char closer = text.charAt(open) == '"' ? '"' : ')';
        int depth = 1;
        for (int at = open + 1; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\\') {
                at++;
            } else if (c == closer && --depth == 0) {
                return at;
            } else if (c == '(' && closer == ')') {
                depth++;
            }
        }
        return -1;
    }

    private static boolean isQuotedWhole(String text) {
        return text.startsWith("\"") && closer(text, 0) == text.length() - 1;
    }

    /** Only {@code \"} and {@code \\} are escapes: other backslashes belong to the command or the name. */
    private static String unquote(String quoted) {
        StringBuilder text = new StringBuilder(quoted.length());
        for (int at = 1; at < quoted.length() - 1; at++) {
            char next = quoted.charAt(at + 1);
            if (quoted.charAt(at) == '\\' && (next == '"' || next == '\\')) {
                at++;
            }
            text.append(quoted.charAt(at));
        }
        return text.toString();
    }

    private static String after(String prefix, String text) {
        String rest = trim(text.substring(prefix.length()));
        return isQuotedWhole(rest) ? unquote(rest) : rest;
    }

    /** Ignores ASCII case only, where {@code regionMatches} would also take a dotless i. */
    private static boolean hasPrefix(String prefix, String text) {
        return text.regionMatches(true, 0, prefix, 0, prefix.length())
                && text.chars().limit(prefix.length()).allMatch(c -> c < 0x80);
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x00A0 || c == 0x2007 || c == 0x202F;
    }
}
