package org.aliasent.reactive.internal.parser.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Locale;

/** Makes other people's text fit for a message: short, on one line, with nothing that a terminal would obey. */
public final class Excerpt {

    private static final int TEXT_LENGTH = 60;
    private static final int PATH_LENGTH = 300;

    private Excerpt() {}

    public static String quoted(String text) {
        return '"' + escaped(text, TEXT_LENGTH) + '"';
    }

    /** Decodes no more of the bytes than {@link #quoted} needs. */
    public static String start(byte[] bytes, int from, int to) {
        return new String(bytes, from, Math.min(to - from, 4 * TEXT_LENGTH + 4), UTF_8);
    }

    /** Whether a message can show the member whole and unescaped, so that the reader may copy it. */
    public static boolean isCopyable(String member) {
        return escaped(member, PATH_LENGTH).equals(member);
    }

    public static String of(Path path) {
        return path.toString().isEmpty() ? quoted("") : escaped(path.toString(), PATH_LENGTH);
    }

    /** The text of an exception that is not ours. */
    public static String of(Throwable error) {
        return escaped(String.valueOf(error), PATH_LENGTH);
    }

    private static String escaped(String text, int length) {
        StringBuilder shown = new StringBuilder();
        int at = 0;
        for (int count = 0; count < length && at < text.length(); count++) {
            int c = text.codePointAt(at);
            at += Character.charCount(c);
            if (isInvisible(c)) {
                shown.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                shown.appendCodePoint(c);
            }
        }
        return shown.append(at < text.length() ? "..." : "").toString();
    }

    private static boolean isInvisible(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
            default -> false;
        };
    }
}
