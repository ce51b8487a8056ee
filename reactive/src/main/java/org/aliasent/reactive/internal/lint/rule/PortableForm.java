package org.aliasent.reactive.internal.lint.rule;

import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.members.Nesting;

/** The portable form of a member, which all programs read alike: its patterns, and how to write it. */
public final class PortableForm {

    /** Longer members are not checked: Postfix was not seen to take one, and patterns should not run over megabytes. */
    public static final int LONGEST_CHECKED = 800;

    /** RFC 5322's atext, for use in a character class. What is beyond ASCII has a rule of its own. */
    public static final String ATOM = "A-Za-z0-9!#$%&'*+/=?^_`{|}~\\-\\x{80}-\\x{10FFFF}";

    public static final String WORD = "[" + ATOM + ".]++";
    public static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    public static final String BEYOND_ASCII = "[^\\x00-\\x7F]";

    /** A quoted command of plain words, as Mailman writes them. */
    private static final Pattern ORDINARY_COMMAND =
            Pattern.compile("(?=.{1,200}\\z)\"\\|/[\\w/.-]++(?: [\\w/.=-]++)*+\"");

    private static final int LONGEST_ORDINARY = 63;

    private PortableForm() {}

    /** Whether the member is a plain name, a plain address or a plain quoted command, which most rules can skip. */
    public static boolean isOrdinary(String text) {
        if (text.startsWith("\"")) {
            return ORDINARY_COMMAND.matcher(text).matches();
        }
        int domain = 0;
        int lastLabel = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '.' || c == '-' || (c == '@' && domain == 0)) {
                if (at == lastLabel) {
                    return false;
                }
                lastLabel = at + 1;
                domain = c == '@' ? lastLabel : domain;
            } else if (!((c >= 'a' && c <= 'z')
                    || (c >= '0' && c <= '9')
                    || (domain == 0 && (c == '_' || (c >= 'A' && c <= 'Z'))))) {
                return false;
            }
        }
        if (lastLabel == text.length() || text.length() > LONGEST_ORDINARY) {
            return false;
        }
        return domain == 0
                || (lastLabel > domain
                        && text.charAt(lastLabel) >= 'a'
                        && !text.startsWith("localhost", domain)
                        && !text.endsWith("uucp"));
    }

    /** A command with its bar, or a file's path. */
    public static String delivery(Destination destination) {
        return (destination instanceof Destination.Command ? "|" : "") + destination.value();
    }

    public static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** The plainest way to write a destination. */
    public static String plainest(Destination destination) {
        if (destination instanceof Destination.LocalUser user) {
            return (user.escaped() ? "\\" : "") + user.name();
        }
        if (destination instanceof Destination.Include) {
            return ":include:" + destination.value();
        }
        return destination instanceof Destination.Address ? destination.value() : quoted(delivery(destination));
    }

    public static String withoutComments(String member) {
        Nesting nesting = new Nesting();
        StringBuilder kept = new StringBuilder();
        for (int at = 0; at < member.length(); at++) {
            char c = member.charAt(at);
            boolean wasComment = nesting.isInComment();
            nesting.protects((byte) Math.min(c, Byte.MAX_VALUE));
            kept.append(wasComment || nesting.isInComment() ? ' ' : c);
        }
        return nesting.isOpen() ? member : kept.toString().strip();
    }
}
