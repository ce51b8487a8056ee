package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Aliases that lead back to themselves through others. {@code root: root, ops} is an idiom, not a loop. */
public final class Loop extends Rule.Warning implements Rule.OnMember, Rule.Survey, Rule.OnTidyAlias {

    private static final int NAMES_SHOWN = 5;
    private static final int MOST_SEARCHED = 10_000;

    /** No more loops than this are shown, so later ones need not be kept until their members are read. */
    private static final int MOST_PLACED = 100_000;

    /** The names in each loop, by the alias and then the target of the link that closes it. */
    private final Map<Integer, Map<Integer, Supplier<String>>> loops = new HashMap<>();

    private int room;

    public Loop() {
        this(MOST_PLACED);
    }

    /** Reports up to {@code mostPlaced} loops on the members that close them, and others on their aliases. */
    public Loop(int mostPlaced) {
        room = mostPlaced;
    }

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        return !loops.isEmpty() && loops.containsKey(alias);
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        Map<Integer, Supplier<String>> closed = loops.get(context.alias.number);
        Supplier<String> names = closed == null || !context.alias.isInEffect(member)
                ? null
                : closed.remove(context.link(member.destination()).target());
        if (names != null) {
            context.report(member.row(), describe(names));
        }
    }

    private static Message describe(Supplier<String> names) {
        return Message.of("aliases loop: {}", names)
                .andMay(Set.of(POSTFIX), "refuse their mail")
                .perhaps(
                        "remove a link, which changes who gets mail, or let an alias name itself to keep a copy for its user");
    }

    @Override
    public void onLoop(IntUnaryOperator aliasAt, int length, LintedDatabase database) {
        int[] shown =
                IntStream.range(0, Math.min(length, NAMES_SHOWN)).map(aliasAt).toArray();
        Supplier<String> names = () -> {
            List<String> quoted = Arrays.stream(shown)
                    .mapToObj(database::nameOf)
                    .map(Excerpt::quoted)
                    .toList();
            return String.join(" -> ", quoted) + (length > NAMES_SHOWN ? " -> ... -> " : " -> ") + quoted.get(0);
        };
        int last = aliasAt.applyAsInt(length - 1);
        if (room-- > 0) {
            loops.computeIfAbsent(last, alias -> new HashMap<>()).put(shown[0], names);
        } else {
            database.report(last, this, describe(names));
        }
    }

    /** Returns true if the guess would close a loop, or if the search for one is cut short. */
    @Override
    public boolean objectsTo(Member guess, RuleContext context) {
        Link link = context.link(guess.destination());
        Set<Integer> reached = new HashSet<>();
        if (!link.isFinal()) {
            context.database.graph.visit(
                    IntStream.of(link.target()), alias -> reached.size() < MOST_SEARCHED && reached.add(alias));
        }
        return reached.contains(link.alias()) || reached.size() == MOST_SEARCHED;
    }
}
