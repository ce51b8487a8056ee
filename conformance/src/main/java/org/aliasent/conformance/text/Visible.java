package org.aliasent.conformance.text;

import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Shows text so that a terminal and an XML parser both take it as text. */
public final class Visible {

    private Visible() {}

    /** For a String that holds one byte in each char. */
    public static String bytes(String bytes) {
        return escape(bytes, c -> c >= ' ' && c < 0x7F);
    }

    public static String text(String text) {
        return escape(text, c -> switch (Character.getType(c)) {
            case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.UNASSIGNED -> false;
            default -> true;
        });
    }

    private static String escape(String text, IntPredicate plain) {
        return text.codePoints()
                .mapToObj(c -> plain.test(c)
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, c > 0xFF ? "\\u%04x" : "\\x%02x", c))
                .collect(Collectors.joining());
    }
}
