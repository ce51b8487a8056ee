package org.aliasent.reactive.internal.lint.rule;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Program;

/** A rule that is a table: for some part of a name or member, a pattern, and what which servers then do. */
public abstract class SpellingRule extends Rule {

    /** One row. {@code effect} says who does what. */
    protected record Misreading(Part part, Predicate<String> test, String effect, Set<Program> servers) {}

    private final List<Misreading> table;

    protected SpellingRule(Kind kind, List<Misreading> table) {
        super(kind);
        this.table = table;
    }

    /** For the texts in which the pattern is found. */
    protected static Misreading when(Part part, String regex, String effect, Program... servers) {
        return when(part, Pattern.compile(regex, Pattern.DOTALL).asPredicate(), effect, servers);
    }

    protected static Misreading when(Part part, Predicate<String> test, String effect, Program... servers) {
        return new Misreading(part, test, effect, Set.of(servers));
    }

    @Override
    public void onName(Written name) {
        check(
                name,
                (effect) -> "the name " + Excerpt.quoted(name.text()) + ": " + effect
                        + "; it has no portable spelling, so choose another");
    }

    @Override
    public void onMember(Written member) {
        check(member, effect -> Excerpt.quoted(member.text()) + ": " + effect);
    }

    /** One diagnostic, with the first effect on each server. */
    private void check(Written written, UnaryOperator<String> message) {
        if (written.text().length() > Forms.LONGEST_CHECKED) {
            return;
        }
        Set<Program> servers = EnumSet.noneOf(Program.class);
        List<String> effects = new ArrayList<>();
        for (Misreading row : table) {
            String part = row.part().of(written);
            boolean concernsUs = written.server() == null
                    || row.servers().isEmpty()
                    || row.servers().contains(written.server());
            if (part != null
                    && concernsUs
                    && row.test().test(part)
                    && (servers.addAll(row.servers()) || effects.isEmpty())) {
                effects.add(row.effect());
            }
        }
        if (!effects.isEmpty()) {
            written.report(kind(), servers, () -> message.apply(String.join(", and ", effects)));
        }
    }

    @Override
    public List<String> spellings(String member, Destination destination) {
        return List.of(Forms.plainest(destination));
    }

    @Override
    public String otherwise(String member, Destination destination) {
        return destination instanceof Destination.Include
                ? "include a regular file whose path has only ASCII letters, digits and / . _ -"
                : "there is no portable spelling";
    }
}
