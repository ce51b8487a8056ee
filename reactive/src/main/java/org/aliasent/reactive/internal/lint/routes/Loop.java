package org.aliasent.reactive.internal.lint.routes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Context;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Aliases that lead back to themselves through others. {@code root: root, ops} is an idiom, not a loop. */
public final class Loop extends Rule.Warning implements Rule.OnMember, Rule.Survey {

    private static final int NAMES_SHOWN = 5;
    private static final int MOST_SEARCHED = 10_000;
    private static final String MESSAGE =
            "aliases loop: {}; remove a link, which changes who gets mail, or let an alias name itself to keep a copy for its user";

    /** No more are shown, so the others need not wait for their members. */
    private static final int MOST_PLACED = 100_000;

    /** By the alias and the target of the link that closes it. */
    private final Map<Integer, Map<Integer, Supplier<String>>> loops = new HashMap<>();

    private int placed = -1;

    @Override
    public void onMember(Member member, Context context) {
        if (placed < 0) {
            find(context.database, MOST_PLACED);
        }
        Map<Integer, Supplier<String>> closed = loops.get(context.alias.number);
        Supplier<String> names = closed == null || !context.alias.isInEffect(member)
                ? null
                : closed.remove(context.link(member.destination()).target());
        if (names != null) {
            context.report(member.row(), MESSAGE, names);
        }
    }

    /** Keeps that many loops for the members that close them, and reports the others on their aliases' first lines. */
    public void find(Checked database, int mostPlaced) {
        placed = 0;
        Heights.walk(database.graph, new Heights.Listener() {
            @Override
            public void onLoop(int[] path, int from, int to) {
                int[] shown = Arrays.copyOfRange(path, from, Math.min(to, from + NAMES_SHOWN));
                Supplier<String> names = () -> {
                    List<String> quoted = Arrays.stream(shown)
                            .mapToObj(database::nameOf)
                            .map(Excerpt::quoted)
                            .toList();
                    return String.join(" -> ", quoted)
                            + (to - from > NAMES_SHOWN ? " -> ... -> " : " -> ")
                            + quoted.get(0);
                };
                if (placed++ < mostPlaced) {
                    loops.computeIfAbsent(path[to - 1], alias -> new HashMap<>())
                            .put(path[from], names);
                } else {
                    database.report(path[to - 1], Loop.this, MESSAGE, names);
                }
            }
        });
    }

    /** Returns true too if the search is cut short. */
    @Override
    public boolean objectsTo(Member guess, Context context) {
        Link link = context.link(guess.destination());
        Set<Integer> reached = new HashSet<>();
        if (!link.isFinal()) {
            context.database.graph.visit(
                    IntStream.of(link.target()), alias -> reached.size() < MOST_SEARCHED && reached.add(alias));
        }
        return reached.contains(link.alias()) || reached.size() == MOST_SEARCHED;
    }
}
