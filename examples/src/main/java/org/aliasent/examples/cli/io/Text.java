package org.aliasent.examples.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
        return UNSAFE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(escape(found.group().codePointAt(0))));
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

    /** As UTF-16 after its byte-order mark; or else each line as UTF-8 if it is that, and as windows-1252 if not. */
    public static String decode(byte[] bytes) {
        boolean marked = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
        String text = new String(bytes, marked ? StandardCharsets.UTF_16 : UTF_8);
        if (marked || Arrays.equals(text.getBytes(UTF_8), bytes)) {
            return text.replace("\ufeff", "");
        }
        return Pattern.compile("(?<=\n)")
                .splitAsStream(new String(bytes, ISO_8859_1))
                .map(Text::decodeLine)
                .collect(Collectors.joining())
                .replace("\ufeff", "");
    }

    private static String decodeLine(String line) {
        byte[] bytes = line.getBytes(ISO_8859_1);
        String text = new String(bytes, UTF_8);
        return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, Charset.forName("windows-1252"));
    }

    private static String escape(int character) {
        return switch (character) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> String.format(Locale.ROOT, "\\u%04x", character);
        };
    }
}
