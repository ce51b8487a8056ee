package org.aliasent.reactive.internal.source.nss;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/**
 * What follows {@code aliases:}, such as {@code ldap [NOTFOUND=return] files}.
 *
 * @param ignored the text from an action list that follows no service, at which glibc stops reading
 */
public record ServiceList(List<Step> steps, String ignored) {

    public static final String FILES_SERVICE = "files";
    public static final ServiceList FILES = parse(FILES_SERVICE);

    private static final int MOST_SERVICES = 100;

    /** One service, and the actions that the line gives after it. */
    record Step(String service, Map<NssStatus, NssAction> rules) {

        NssAction after(NssStatus status) {
            return rules.getOrDefault(
                    status,
                    status == NssStatus.SUCCESS || status == NssStatus.RETURN ? NssAction.RETURN : NssAction.CONTINUE);
        }

        /** Whether the line itself says to go on, and not just glibc's default. */
        boolean saysContinue(NssStatus status) {
            return rules.get(status) == NssAction.CONTINUE;
        }
    }

    /** Throws an {@link IllegalArgumentException} that says what is malformed. */
    public static ServiceList parse(String text) {
        return new Reader(text).read();
    }

    public boolean names(String service) {
        return steps.stream().anyMatch(step -> step.service().equals(service));
    }

    /** Whether the list names only "files" and these services, and so needs no native module. */
    public boolean namesOnly(Set<String> services) {
        return steps.stream().map(Step::service).allMatch(name -> services.contains(name) || FILES.names(name));
    }

    private static final class Reader {
        private static final String BLANKS = " \t\n\u000b\f\r";

        private final String text;
        private int at;

        Reader(String text) {
            this.text = text;
        }

        ServiceList read() {
            List<Step> steps = new ArrayList<>();
            for (String service = word("["); !service.isEmpty(); service = word("[")) {
                Map<NssStatus, NssAction> actions = new EnumMap<>(NssStatus.class);
                if (take('[')) {
                    do {
                        readRule(actions);
                    } while (!take(']'));
                }
                steps.add(new Step(service, actions));
            }
            if (steps.size() > MOST_SERVICES) {
                throw new IllegalArgumentException("more than " + MOST_SERVICES + " services");
            }
            return new ServiceList(List.copyOf(steps), text.substring(at));
        }

        private void readRule(Map<NssStatus, NssAction> actions) {
            boolean negated = take('!');
            if (negated && at < text.length() && BLANKS.indexOf(text.charAt(at)) >= 0) {
                throw malformed("a status right after '!'");
            }
            NssStatus named = keyword(
                    EnumSet.range(NssStatus.SUCCESS, NssStatus.TRYAGAIN), "SUCCESS, NOTFOUND, UNAVAIL or TRYAGAIN");
            if (!take('=')) {
                throw malformed("'='");
            }
            NssAction action = keyword(EnumSet.allOf(NssAction.class), "return or continue");
            (negated ? EnumSet.complementOf(EnumSet.of(named)) : EnumSet.of(named))
                    .forEach(status -> actions.put(status, action));
        }

        private <E extends Enum<E>> E keyword(Set<E> choices, String expected) {
            int start = at;
            String word = AsciiCase.fold(word("=]"));
            for (E choice : choices) {
                if (AsciiCase.fold(choice.name()).equals(word)) {
                    return choice;
                }
            }
            at = start;
            throw malformed(expected);
        }

        private String word(String stops) {
            skipBlanks();
            int start = at;
            while (at < text.length() && (BLANKS + stops).indexOf(text.charAt(at)) < 0) {
                at++;
            }
            return text.substring(start, at);
        }

        private boolean take(char wanted) {
            skipBlanks();
            boolean found = at < text.length() && text.charAt(at) == wanted;
            at += found ? 1 : 0;
            return found;
        }

        private void skipBlanks() {
            while (at < text.length() && BLANKS.indexOf(text.charAt(at)) >= 0) {
                at++;
            }
        }

        private IllegalArgumentException malformed(String expected) {
            String found = at == text.length() ? "the end of the line" : Excerpt.quoted(text.substring(at));
            return new IllegalArgumentException(
                    "expected " + expected + " at " + found + "; write an action list as [NOTFOUND=return]");
        }
    }
}
