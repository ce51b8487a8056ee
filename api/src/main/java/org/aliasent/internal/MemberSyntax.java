package org.aliasent.internal;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.Destination;
import org.jspecify.annotations.Nullable;

/** Tells where members send mail, by the forms of aliases(5) and as Postfix, Exim and Sendmail were seen to read them. */
public final class MemberSyntax {

    private final String aliasName;

    /** {@code aliasName} is the user that {@code :unknown:} stands for. */
    public MemberSyntax(String aliasName) {
        this.aliasName = aliasName;
    }

    public List<Destination> classify(List<String> members) {
        if (members.size() == 1) {
            return List.of(classify(members.get(0)));
        }
        List<Destination> destinations = new ArrayList<>(members.size());
        for (int at = 0; at < members.size(); at++) {
            String member = trim(members.get(at));
            if (hasPrefix(":fail:", member) || hasPrefix(":defer:", member)) {
                // A refusal's text runs to the end of the entry, but glibc and other services cut it at its commas.
                destinations.add(classify(String.join(", ", members.subList(at, members.size()))));
                break;
            }
            destinations.add(classifyTrimmed(member));
        }
        return List.copyOf(destinations);
    }

    public Destination classify(String member) {
        return classifyTrimmed(trim(member));
    }

    private Destination classifyTrimmed(String written) {
        if (isOneWord(written)) {
            return written.indexOf('@') >= 0 ? new Destination.Address(written) : new Destination.LocalUser(written);
        }
        boolean quoted = isQuotedWhole(written);
        // In "|gate "Help Desk" now" the author forgot to escape the inner quotes.
        boolean quotedCommand = written.startsWith("\"|") && written.endsWith("\"");
        Destination special = quoted || quotedCommand ? quotedSpecial(written) : special(written);
        if (special != null && !endsInAngleAddress(written)) {
            return special;
        }
        if (quoted) {
            return quotedRecipient(written);
        }
        String bare = bareRecipient(written);
        // "|command" (a comment) is still a command, but "|name"@host is an address.
        special = isQuotedWhole(bare) ? quotedSpecial(bare) : null;
        return special != null ? special : recipient(bare);
    }

    /** Most members have no syntax in them, and mean themselves. */
    private static boolean isOneWord(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c < '+' || c > 'z' || c == '/' || c == ':' || c == '<' || c == '\\') {
                return false;
            }
        }
        return true;
    }

    /** The mail servers take what precedes {@code <jo@host>} for a display name, even after a bar or a slash. */
    private static boolean endsInAngleAddress(String text) {
        int angle = text.lastIndexOf('<');
        return "|/".indexOf(text.charAt(0)) >= 0 && text.endsWith(">") && angle > 0 && text.indexOf('@', angle) > 0;
    }

    private @Nullable Destination quotedSpecial(String quoted) {
        // Inner quotes that lack their backslash belong to the command.
        String text = trim(Quoting.unescape(quoted.substring(1, quoted.length() - 1)));
        // The mail servers run what the quotes hold, with a leading blank and any quotes of its own.
        return text.startsWith("|") ? new Destination.Command(text.substring(1)) : special(text);
    }

    private @Nullable Destination special(String text) {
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
        if (hasPrefix(":defer:", text)) {
            Destination.Reject asWritten = new Destination.Reject(after(":defer:", text));
            return asWritten.temporary() ? asWritten : new Destination.Reject(trim("451 " + asWritten.message()));
        }
        if (hasPrefix(":blackhole:", text)) {
            return new Destination.File("/dev/null");
        }
        if (hasPrefix(":unknown:", text)) {
            return new Destination.LocalUser(aliasName, true);
        }
        return hasPrefix("error:", text) ? new Destination.Reject(after("error:", text)) : null;
    }

    private static Destination quotedRecipient(String quoted) {
        String text = trim(Quoting.unquote(quoted));
        // Both "\root" and "\\root" mean the mailbox.
        boolean escaped = text.startsWith("\\") || (quoted.startsWith("\"\\") && !text.startsWith("\""));
        String name = text.startsWith("\\") ? text.substring(1) : text;
        // Quotes may wrap a whole "Jo <jo@host>", but in a quoted user's name a parenthesis is a letter.
        return name.indexOf('@') >= 0 ? recipient(bareRecipient(name)) : new Destination.LocalUser(name, escaped);
    }

    private static Destination recipient(String bare) {
        boolean escaped = bare.startsWith("\\");
        String text = escaped ? bare.substring(1) : bare;
        if (isQuotedWhole(text)) {
            String name = Quoting.unquote(text);
            return name.indexOf('@') >= 0 ? new Destination.Address(name) : new Destination.LocalUser(name, escaped);
        }
        return hasUnescapedAt(text)
                ? new Destination.Address(text)
                : new Destination.LocalUser(Quoting.unquote(text), escaped);
    }

    /** Whether the text is an address. {@code ann\@example.org} is not: it is a user of that name. */
    private static boolean hasUnescapedAt(String text) {
        for (int at = 0; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.charAt(at) == '@') {
                return true;
            }
        }
        return false;
    }

    /** The text in angle brackets, or else all of it, less comments, a route, and blanks around '@' and '.'. */
    public static String bareRecipient(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        int angle = -1;
        int at = 0;
        while (at < text.length() && !(text.charAt(at) == '>' && angle >= 0)) {
            char c = text.charAt(at);
            int end = c == '"' || c == '(' ? closer(text, at) + 1 : at + 1;
            if (end == 0) {
                return text;
            }
            if (c == '<') {
                angle = kept.length();
            }
            if (joinsWords(c)) {
                dropFinalBlanks(kept);
            }
            if (c != '(' && !(isBlank(c) && !kept.isEmpty() && joinsWords(kept.charAt(kept.length() - 1)))) {
                kept.append(text, at, end);
            }
            at = end;
        }
        return withoutRoute(trim(kept.substring(at < text.length() ? angle + 1 : 0)));
    }

    private static boolean joinsWords(char c) {
        return c == '@' || c == '.';
    }

    private static void dropFinalBlanks(StringBuilder text) {
        while (!text.isEmpty() && isBlank(text.charAt(text.length() - 1))) {
            text.setLength(text.length() - 1);
        }
    }

    /** The mail servers ignore the relays in {@code @relay:ann@example.org}. */
    private static String withoutRoute(String address) {
        int colon = address.startsWith("@") ? address.indexOf(':') : -1;
        return colon >= 0 && address.indexOf('@', colon) >= 0 ? trim(address.substring(colon + 1)) : address;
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

    private static String after(String prefix, String text) {
        String rest = trim(text.substring(prefix.length()));
        return isQuotedWhole(rest) ? Quoting.unquote(rest) : rest;
    }

    /** Matches a lower-case prefix in any ASCII case. {@code regionMatches} would also take a dotless i. */
    private static boolean hasPrefix(String prefix, String text) {
        for (int at = 0; at < prefix.length(); at++) {
            char c = at < text.length() ? text.charAt(at) : 0;
            if (prefix.charAt(at) != (c >= 'A' && c <= 'Z' ? Character.toLowerCase(c) : c)) {
                return false;
            }
        }
        return true;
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
