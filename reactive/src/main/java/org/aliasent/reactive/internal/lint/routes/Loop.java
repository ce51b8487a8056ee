package org.aliasent.reactive.internal.lint.routes;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** Aliases that lead back to themselves through others. {@code root: root, ops} is an idiom, not a loop. */
public final class Loop extends Rule {

    private static final int NAMES_SHOWN = 5;
    private static final int MOST_SEARCHED = 10_000;

    public Loop() {
        super(Kind.warning("loop"));
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        Heights.walk(graph, new Heights.Listener() {
            @Override
            public void onLoop(int[] path, int from, int to) {
                database.report(path[to - 1], kind(), () -> {
                    List<String> names = Arrays.stream(path, from, to)
                            .limit(NAMES_SHOWN)
                            .mapToObj(database::nameOf)
                            .map(Excerpt::quoted)
                            .toList();
                    String gap = to - from > NAMES_SHOWN ? " -> ... -> " : " -> ";
                    return "aliases loop: " + String.join(" -> ", names) + gap + names.get(0)
                            + "; remove a link, which changes who gets mail, or let an alias name itself to keep a copy for its user";
                });
            }
        });
    }

    /** Also if it would take long to tell. */
    @Override
    public boolean objectsTo(Link guess, Checked database, AliasGraph graph) {
        Set<Integer> reached = new HashSet<>();
        if (!guess.isFinal()) {
            graph.visit(IntStream.of(guess.target()), alias -> reached.size() < MOST_SEARCHED && reached.add(alias));
        }
        return reached.contains(guess.alias()) || reached.size() == MOST_SEARCHED;
    }
}
