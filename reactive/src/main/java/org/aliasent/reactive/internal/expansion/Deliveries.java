package org.aliasent.reactive.internal.expansion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.aliasent.Destination;

/**
 * The candidates of a {@link DeliveryDiff} that the aliases of one side lead to, apart from what loops make. An alias
 * shares the map of a member for as long as it adds nothing to that. Every method blocks.
 */
final class Deliveries {

    /** What a component leads to, and at most how many aliases deep. */
    private record Reach(Map<String, Destination> found, long depth) {}

    private static final Reach NOTHING = new Reach(Map.of(), 0);

    final Side side;
    final Loops loops;
    /** The aliases all of whose destinations are candidates. */
    private final BitSet wholly = new BitSet();

    private final Reach[] reaches;

    Deliveries(Side side, AliasGraph graph) {
        this.side = side;
        loops = new Loops(side.table(), side.rules(), graph);
        reaches = new Reach[graph.size()];
    }

    /** A member that the other side lacks. */
    void addCandidates(Link member, Set<String> candidates) {
        if (member.isFinal()) {
            candidates.add(Expansion.identity(member.destination()));
        } else {
            wholly.set(member.target());
        }
    }

    void addCandidatesOf(int alias) {
        if (alias != AliasTable.NONE) {
            wholly.set(alias);
        }
    }

    /** Call it after the others that add. */
    void addCandidatesBelow(Set<String> candidates) {
        loops.graph.closure(wholly).stream()
                .forEach(alias -> side.forEachLink(alias, link -> addCandidates(link, candidates)));
    }

    /** For these aliases and all below them. {@code kept} is told the size of each map that is made. */
    void gather(BitSet aliases, Set<String> candidates, IntConsumer kept) {
        loops.components.forEach(loops.graph.closure(aliases), component -> {
            Reach reach = reachOf(component, candidates, kept);
            for (int alias : component) {
                reaches[alias] = reach;
            }
        });
    }

    private Reach reachOf(int[] component, Set<String> candidates, IntConsumer kept) {
        List<Reach> parts = new ArrayList<>(2);
        boolean irregular = false;
        for (int alias : component) {
            irregular |= loops.irregular.get(alias);
            side.forEachLink(alias, link -> {
                if (link.isFinal()) {
                    String identity = Expansion.identity(link.destination());
                    if (candidates.contains(identity)) {
                        parts.add(new Reach(Map.of(identity, link.destination()), 0));
                    }
                } else if (!loops.components.areTogether(alias, link.target())) {
                    parts.add(reaches[link.target()]);
                }
            });
        }
        long below = irregular ? Integer.MAX_VALUE : 0;
        for (Reach part : parts) {
            below = Math.max(below, part.depth());
        }
        return new Reach(union(parts, kept), below + depthWithin(component));
    }

    private static Map<String, Destination> union(List<Reach> parts, IntConsumer kept) {
        parts.removeIf(part -> part.found().isEmpty());
        if (parts.size() > 1) {
            Set<Map<String, Destination>> distinct = Collections.newSetFromMap(new IdentityHashMap<>(parts.size()));
            parts.removeIf(part -> !distinct.add(part.found()));
        }
        if (parts.size() <= 1) {
            return parts.isEmpty() ? Map.of() : parts.get(0).found();
        }
        Map<String, Destination> first = parts.get(0).found();
        if (parts.stream()
                .skip(1)
                .allMatch(part -> first.keySet().containsAll(part.found().keySet()))) {
            return first;
        }
        Map<String, Destination> all = new LinkedHashMap<>();
        parts.forEach(part -> part.found().forEach(all::putIfAbsent));
        kept.accept(all.size());
        return all;
    }

    /** Each link of the loop touches a hub, so every second alias of a path through it is one. */
    private int depthWithin(int[] component) {
        AliasGraph graph = loops.graph;
        Set<Integer> hubs = new HashSet<>();
        for (int alias : component) {
            for (int link = 0; link < graph.targetCount(alias); link++) {
                int target = graph.target(alias, link);
                if (loops.components.areTogether(alias, target) && !hubs.contains(alias) && !hubs.contains(target)) {
                    hubs.add(graph.targetCount(target) > graph.targetCount(alias) ? target : alias);
                }
            }
        }
        return Math.min(component.length, 2 * hubs.size() + 1);
    }

    /** Whether only the real walk can tell: the alias leads to an irregular one, or perhaps too deep. */
    boolean needsTheWalk(int alias) {
        return reachOf(alias).depth() > side.rules().maxDepth();
    }

    Map<String, Destination> candidatesOf(int alias) {
        return reachOf(alias).found();
    }

    private Reach reachOf(int alias) {
        return alias == AliasTable.NONE ? NOTHING : reaches[alias];
    }
}
