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
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A table whose rows each test one part of a name or member, and say what which mail servers then do. */
final class Misreadings {

    private record Misreading(Part part, Predicate<String> test, String effect, Set<Program> servers) {}

    private final List<Misreading> rows = new ArrayList<>();

    /** Adds a row for the texts in which the pattern is found. It is about the servers that {@code effect} names. */
    Misreadings when(Part part, String regex, String effect) {
        return when(part, Pattern.compile(regex, Pattern.DOTALL).asPredicate(), effect);
    }

    Misreadings when(Part part, Predicate<String> test, String effect) {
        rows.add(new Misreading(part, test, effect, Program.namedIn(effect)));
        return this;
    }

    void check(Node name, RuleContext context) {
        String advice = "it has no portable spelling, so choose another";
        check(
                context.name,
                part -> part == Part.NAME ? context.name : part == Part.WRITTEN_NAME ? name.text() : null,
                context,
                effects -> context.report(name.row, "the name {}: " + effects, context.name)
                        .advise(advice));
    }

    /** Reports the member if a row matches. The fault suggests the plainest spelling. */
    Optional<Fault> check(Member member, RuleContext context) {
        String advice = member.destination() instanceof Destination.Include
                ? "include a regular file whose path has only ASCII letters, digits and / . _ -"
                : "there is no portable spelling";
        return check(
                        member.text,
                        part -> part.of(member, context.host),
                        context,
                        effects -> context.report(member, "{}: " + effects, member))
                .map(fault -> fault.suggest(PortableForm.plainest(member.destination()))
                        .advise(advice));
    }

    /** Reports one fault for all servers, with the first effect on each, or only on the server that the user named. */
    private Optional<Fault> check(
            String whole, Function<Part, @Nullable String> parts, RuleContext context, Function<String, Fault> report) {
        Set<Program> servers = EnumSet.noneOf(Program.class);
        Set<Program> said = EnumSet.noneOf(Program.class);
        List<String> effects = new ArrayList<>();
        for (Misreading row : whole.length() > PortableForm.LONGEST_CHECKED ? List.<Misreading>of() : rows) {
            String text = parts.apply(row.part());
            if (text != null && row.test().test(text)) {
                servers.addAll(row.servers());
                Program named = context.host.server();
                if ((named == null || row.servers().contains(named)) && said.addAll(row.servers())) {
                    effects.add(row.effect());
                }
            }
        }
        return servers.isEmpty()
                ? Optional.empty()
                : Optional.of(report.apply(String.join(", and ", effects)).misreadBy(servers));
    }
}
