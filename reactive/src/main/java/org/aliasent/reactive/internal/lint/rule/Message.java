package org.aliasent.reactive.internal.lint.rule;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;

/**
 * A rule's words, with {@code {}} for each argument. A {@code String} or a member is the user's text, and is quoted
 * and escaped. A set of programs, which comes first, is listed. A {@code Supplier} gives words of ours, and is asked
 * only if they are shown.
 */
record Message(String format, List<Object> arguments) {

    /** The programs that the message is about: those in the first argument, or else those that its words name. */
    @SuppressWarnings("unchecked")
    Set<Program> programs() {
        return !arguments.isEmpty() && arguments.get(0) instanceof Set<?> programs
                ? (Set<Program>) programs
                : Program.namedIn(format);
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

    private Object shown(Object argument) {
        if (argument instanceof String || argument instanceof Member) {
            return Excerpt.quoted(argument instanceof Member member ? member.text : argument.toString());
        }
        return argument instanceof Supplier<?> words
                ? words.get()
                : argument instanceof Set ? Program.list(programs()) : argument;
    }
}
