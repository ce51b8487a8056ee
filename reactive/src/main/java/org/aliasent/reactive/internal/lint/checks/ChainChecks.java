package org.aliasent.reactive.internal.lint.checks;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.portability.PortabilityChecks;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/**
 * Finds aliases that lead back to themselves through others, and chains that are too deep for a mail server. {@code
 * root: root, ops} is an idiom, not a loop.
 */
final class ChainChecks {

    private static final int NAMES_SHOWN = 5;
    private static final int SENDMAIL_DEPTH = 10;
    private static final int POSTFIX_DEPTH = 24;
    /** The height of an alias that leads into a loop, about which the loop's warning says enough. */
    private static final int ENDLESS = Byte.MAX_VALUE;

    private static final class Visit {
        final Place alias;
        final Iterator<Destination> members;
        /** The most aliases and includes on any path from a member down. */
        int below;

        Visit(Place alias, Iterator<Destination> members) {
            this.alias = alias;
            this.members = members;
        }
    }

    private final AliasGraph graph;
    private final @Nullable PortabilityChecks portability;
    private final Findings findings;
    // An explicit stack: a chain of aliases can be as long as the file.
    private final List<Visit> path = new ArrayList<>();
    private final Map<Place, Integer> depths = new HashMap<>();
    /** Zero until the alias is finished. */
    private final AliasMarks heights = new AliasMarks();

    /** Without {@code portability}, only loops are reported. */
    ChainChecks(AliasGraph graph, @Nullable PortabilityChecks portability, Findings findings) {
        this.graph = graph;
        this.portability = portability;
        this.findings = findings;
    }

    void run() {
        graph.forEachAlias(alias -> {
            if (heights.get(alias) == 0) {
                enter(alias);
            }
            while (!path.isEmpty()) {
                step(path.get(path.size() - 1));
            }
        });
    }

    private void enter(Place alias) {
        depths.put(alias, path.size());
        path.add(new Visit(alias, graph.membersOf(alias)));
    }

    private void step(Visit visit) {
        if (!visit.members.hasNext()) {
            leave(visit);
            return;
        }
        Place target = graph.target(visit.alias, visit.members.next());
        if (target == null || target.equals(visit.alias)) {
            return;
        }
        Integer depth = depths.get(target);
        if (depth != null) {
            visit.below = ENDLESS;
            reportLoop(path.subList(depth, path.size()));
        } else if (heights.get(target) == 0) {
            enter(target);
        } else {
            visit.below = Math.max(visit.below, heights.get(target));
        }
    }

    private void leave(Visit visit) {
        int includes = portability == null ? 0 : portability.includeDepth(visit.alias.file(), visit.alias.line());
        int height = visit.below == ENDLESS ? ENDLESS : Math.min(ENDLESS - 1, visit.below + 1 + includes);
        heights.set(visit.alias, height);
        path.remove(path.size() - 1);
        depths.remove(visit.alias);
        if (!path.isEmpty()) {
            Visit parent = path.get(path.size() - 1);
            parent.below = Math.max(parent.below, height);
        }
        if (portability != null && height != ENDLESS) {
            reportIfFirstPast(SENDMAIL_DEPTH, SENDMAIL, visit, height);
            reportIfFirstPast(POSTFIX_DEPTH, POSTFIX, visit, height);
        }
    }

    private void reportIfFirstPast(int limit, Program server, Visit visit, int height) {
        if (height > limit && visit.below <= limit) {
            findings.add(
                    visit.alias.file(),
                    visit.alias.line(),
                    Problem.DEEP_CHAIN,
                    Set.of(server),
                    () -> Program.list(Set.of(server)) + " refuses mail that passes more than " + limit
                            + " aliases and includes, as mail to " + Excerpt.quoted(visit.alias.name())
                            + " does; name its final recipients directly");
        }
    }

    private void reportLoop(List<Visit> loop) {
        findings.add(
                loop.get(loop.size() - 1).alias.file(),
                loop.get(loop.size() - 1).alias.line(),
                Problem.LOOP,
                () -> {
                    List<String> names = loop.stream()
                            .limit(NAMES_SHOWN)
                            .map(visit -> Excerpt.quoted(visit.alias.name()))
                            .toList();
                    String gap = loop.size() > NAMES_SHOWN ? " -> ... -> " : " -> ";
                    return "aliases loop: " + String.join(" -> ", names) + gap + names.get(0)
                            + "; remove a link, or let an alias name itself to keep a copy for its user";
                });
    }
}
