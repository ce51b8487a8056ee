package org.aliasent.reactive.internal.lint.portability;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;

/**
 * One way in which mail servers read a text differently from this library.
 *
 * @param effect who does what, for a message
 */
record Misreading(Problem problem, Set<Program> servers, String effect) {

    /** A misreading, and the texts that have it: those in which the pattern is found. */
    record Rule(Pattern pattern, Misreading misreading) {}

    static Misreading of(Problem problem, String effect, Program... servers) {
        return new Misreading(problem, Set.of(servers), effect);
    }

    static Rule rule(String regex, Problem problem, String effect, Program... servers) {
        return new Rule(Pattern.compile(regex, Pattern.DOTALL), of(problem, effect, servers));
    }

    static List<Misreading> find(List<Rule> rules, String text) {
        return rules.stream()
                .filter(rule -> rule.pattern().matcher(text).find())
                .map(Rule::misreading)
                .toList();
    }
}
