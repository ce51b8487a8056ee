package org.aliasent.reactive.internal.lint.spelling;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A table whose rows each test one part of a name or member, and say what which mail servers then do. */
final class Misreadings {

    static final String NO_SPELLING = "do without it, since there is no portable spelling";

    private record Test(Part part, Predicate<String> matches, List<Effect> effects) {}

    private record Effect(Set<Program> servers, boolean isSure, String words) {}

    private final List<Test> rows = new ArrayList<>();

    /** Starts a row for the texts in which the pattern is found. */
    Misreadings when(Part part, String regex) {
        return when(part, Pattern.compile(regex, Pattern.DOTALL).asPredicate());
    }

    Misreadings when(Part part, Predicate<String> test) {
        rows.add(new Test(part, test, new ArrayList<>()));
        return this;
    }

    /** Adds to the row what these servers do. See {@link Message#and} for the words. */
    Misreadings then(String words, Program... servers) {
        return add(new Effect(Set.of(servers), true, words));
    }

    Misreadings may(String words, Program... servers) {
        return add(new Effect(Set.of(servers), false, words));
    }

    private Misreadings add(Effect effect) {
        rows.get(rows.size() - 1).effects().add(effect);
        return this;
    }

    void check(Node name, RuleContext context) {
        describe(
                        "the name {}",
                        context.name,
                        part -> part == Part.NAME ? context.name : part == Part.WRITTEN_NAME ? name.text() : null)
                .ifPresent(message ->
                        context.report(name.row, message).perhaps("choose another, since it has no portable spelling"));
    }

    /** Reports the member if a row matches. The fault suggests the plainest spelling. */
    Optional<Fault> check(Member member, RuleContext context) {
        String advice = member.destination() instanceof Destination.Include
                ? "include a regular file whose path has only ASCII letters, digits and / . _ -"
                : NO_SPELLING;
        return describe("{}", member.text, part -> part.of(member, context.host))
                .map(message -> context.report(member, message)
                        .suggest(PortableForm.plainest(member.destination()))
                        .perhaps(advice));
    }

    /** One message for all servers, with the first effect on each. */
    private Optional<Message> describe(String subject, String whole, Function<Part, @Nullable String> parts) {
        Message message = Message.of(subject, whole);
        for (Test row : whole.length() > PortableForm.LONGEST_CHECKED ? List.<Test>of() : rows) {
            String text = parts.apply(row.part());
            if (text != null && row.matches().test(text)) {
                row.effects().forEach(effect -> addForOtherServers(effect, message));
            }
        }
        return message.programs().isEmpty() ? Optional.empty() : Optional.of(message);
    }

    private static void addForOtherServers(Effect effect, Message message) {
        Set<Program> others = EnumSet.copyOf(effect.servers());
        others.removeAll(message.programs());
        if (effect.isSure()) {
            message.and(others, effect.words());
        } else {
            message.andMay(others, effect.words());
        }
    }
}
