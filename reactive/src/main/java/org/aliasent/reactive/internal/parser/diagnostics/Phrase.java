package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Words of ours, with {@code {}} for each argument. A {@code String} argument is the user's text, and is quoted and
 * escaped. A {@code Supplier} gives more words of ours, and is asked only if they are shown.
 */
record Phrase(String format, List<Object> arguments) {

    private static final Pattern VERB_ENDING = Pattern.compile("\\((e?s)\\)");

    /** The phrase with each {@code verb(s)} in the singular, or else without its ending. */
    Phrase conjugated(boolean singular) {
        return new Phrase(VERB_ENDING.matcher(format).replaceAll(singular ? "$1" : ""), arguments);
    }

    String text() {
        StringBuilder text = new StringBuilder();
        int at = 0;
        for (Object argument : arguments) {
            int place = format.indexOf("{}", at);
            text.append(format, at, place).append(shown(argument));
            at = place + 2;
        }
        return text.append(format, at, format.length()).toString();
    }

    private static Object shown(Object argument) {
        if (argument instanceof String text) {
            return Excerpt.quoted(text);
        }
        return argument instanceof Supplier<?> words ? words.get() : argument;
    }
}
