package org.aliasent.cli.io;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.Destination;

/** Other people's text, on one line and with nothing that a terminal would obey. */
public final class Text {

    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Text() {}

    /** With a question mark for each control character. */
    public static String withoutControls(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    public static String visible(String text) {
        return replaceUnsafe(text, Text::escape);
    }

    /** As the library writes a path in a message: with a code for each of those characters. */
    public static String coded(String text) {
        return replaceUnsafe(text, Text::codeOf);
    }

    private static String replaceUnsafe(String text, IntFunction<String> shown) {
        return UNSAFE.matcher(text)
                .replaceAll(found ->
                        Matcher.quoteReplacement(shown.apply(found.group().codePointAt(0))));
    }

    /** In lower case as far as it is ASCII, which is all the case that an alias's name ignores. */
    public static String fold(String text) {
        char[] folded = text.toCharArray();
        for (int at = 0; at < folded.length; at++) {
            if (folded[at] >= 'A' && folded[at] <= 'Z') {
                folded[at] = Character.toLowerCase(folded[at]);
            }
        }
        return new String(folded);
    }

    /** The same for two destinations that the library takes for one. It sorts by value. */
    public static String identity(Destination to) {
        String value = to.value();
        int caseless = to instanceof Destination.LocalUser
                ? 0
                : to instanceof Destination.Address ? value.lastIndexOf('@') + 1 : value.length();
        return value.substring(0, caseless) + fold(value.substring(caseless)) + " " + to.kind();
    }

    private static String escape(int character) {
        return switch (character) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> codeOf(character);
        };
    }

    private static String codeOf(int character) {
        return String.format(Locale.ROOT, "\\u%04x", character);
    }
}
