package org.aliasent.reactive.internal.expansion.names;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.aliasent.internal.MemberSyntax;
import org.aliasent.internal.Quoting;

/** A recipient as a sender writes it: {@code <list@example.org>}, perhaps with a route, a display name or parameters. */
final class Envelope {

    /** What ESMTP lets follow the brackets, such as {@code NOTIFY=NEVER}. */
    private static final Pattern PARAMETER = Pattern.compile("[A-Za-z0-9][A-Za-z0-9-]*+(=\\S++)?");

    private static final Pattern SPACES = Pattern.compile(" ++");
    private static final Pattern FURTHER_BRACKETS = Pattern.compile("^>++");

    /** These have a meaning of their own in an address, and so need quotes in its local part. */
    private static final String SPECIALS = " ,;<>[](\"@";

    private Envelope() {}

    /** The bare address or name. */
    static String address(String text) {
        if (isBare(text)) {
            return name(text);
        }
        String bare = MemberSyntax.bareRecipient(text);
        // A route may lead to a name with no domain, too.
        bare = bare.startsWith("@") ? bare.substring(bare.indexOf(':') + 1) : bare;
        boolean quotedWhole = bare.length() > 1 && bare.startsWith("\"") && bare.indexOf('"', 1) == bare.length() - 1;
        return quotedWhole || bare.indexOf('@') < 0 ? Quoting.unquote(bare) : bare;
    }

    private static String name(String text) {
        String name = withoutOuterSpaces(text);
        boolean hasClosedQuotes =
                name.indexOf('"') >= 0 && withoutQuotedText(name).indexOf('"') < 0;
        String plain = hasClosedQuotes ? Quoting.unquote(name) : name;
        return plain.isEmpty() ? text : plain;
    }

    /** Whether it is just a name, in which a parenthesis is a letter. */
    static boolean isBare(String text) {
        return text.indexOf('@') < 0 && text.indexOf('<') < 0;
    }

    /** Not {@code strip}, which would also hide a line break. */
    private static String withoutOuterSpaces(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && text.charAt(from) == ' ') {
            from++;
        }
        while (from < to && text.charAt(to - 1) == ' ') {
            to--;
        }
        return text.substring(from, to);
    }

    /** Whether it names one mailbox. If that is {@code known} to exist, its own spelling is not judged. */
    static boolean isWellFormed(String text, boolean known) {
        if (known && isBare(text)) {
            return true;
        }
        for (int at = 0; at < text.length(); at++) {
            if (Character.isISOControl(text.charAt(at))) {
                return false;
            }
        }
        if (isBare(text)) {
            return isLocalPart(withoutOuterSpaces(text));
        }
        String bare = MemberSyntax.bareRecipient(text);
        String address = bare.startsWith("@") || (bare.endsWith("\"") && bare.indexOf('@') >= 0) ? address(text) : bare;
        int at = address.lastIndexOf('@');
        return hasOnlyOne(text)
                && (known
                        || (isLocalPart(at < 0 ? address : address.substring(0, at))
                                && (at < 0 || Domains.isWellFormed(address.substring(at + 1)))));
    }

    /** False if another address stands before or after the brackets, which would be dropped in silence. */
    private static boolean hasOnlyOne(String text) {
        String plain = withoutQuotedText(text);
        int close = plain.indexOf('>');
        if (close < 0) {
            return true;
        }
        String before = plain.substring(0, Math.max(0, plain.lastIndexOf('<', close)));
        String after = FURTHER_BRACKETS
                .matcher(plain.substring(close + 1))
                .replaceFirst("")
                .strip();
        return !(before.indexOf('@') >= 0 && before.indexOf(',') >= 0)
                && (after.isEmpty()
                        || (after.startsWith("(") && after.endsWith(")"))
                        || Arrays.stream(SPACES.split(after, -1)).allMatch(PARAMETER.asMatchPredicate()));
    }

    /** A command would take a leading hyphen for an option. */
    private static boolean isLocalPart(String local) {
        String name = Quoting.unquote(local);
        String plain = withoutQuotedText(local);
        if (name.isEmpty() || name.startsWith("-")) {
            return false;
        }
        for (int at = 0; at < plain.length(); at++) {
            if (SPECIALS.indexOf(plain.charAt(at)) >= 0) {
                return false;
            }
        }
        return true;
    }

    /** Leaves out what quotes or a backslash protect. A quote or backslash that is left open gives a quote. */
    private static String withoutQuotedText(String text) {
        if (text.indexOf('"') < 0 && text.indexOf('\\') < 0) {
            return text;
        }
        StringBuilder plain = new StringBuilder();
        boolean quoted = false;
        int at = 0;
        for (; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            char c = text.charAt(at);
            if (c == '"') {
                quoted = !quoted;
            } else if (!quoted && c != '\\') {
                plain.append(c);
            }
        }
        return quoted || at > text.length() ? plain + "\"" : plain.toString();
    }
}
