package org.aliasent.reactive.internal.lint.rule;

import org.aliasent.Destination;

/** The pieces of the portable form that several rules use. */
public final class Forms {

    /** Postfix was not seen to take more, and patterns should not run over megabytes. */
    public static final int LONGEST_CHECKED = 800;

    /** RFC 5322's atext, for use in a character class. What is beyond ASCII has a rule of its own. */
    public static final String ATOM = "A-Za-z0-9!#$%&'*+/=?^_`{|}~\\-\\x{80}-\\x{10FFFF}";

    public static final String WORD = "[" + ATOM + ".]++";
    public static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    public static final String BEYOND_ASCII = "[^\\x00-\\x7F]";

    private Forms() {}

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
}
