package org.aliasent.reactive.internal.expansion.comparison;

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
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.graph.AliasGraph;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.expansion.graph.Loops;

/**
 * For one side of a {@link DeliveryDiff}, the candidate destinations that each alias leads to, less the users that
 * loops make. An alias shares a member's map unless it adds to it. Every method blocks.
 */
final class Deliveries {

    /** The candidates that a component leads to, and a bound on how many aliases deep it goes. */
    private record Reached(Map<String, Destination> found, long depth) {}

    private static final Reached NOTHING = new Reached(Map.of(), 0);

    final DiffSide side;
    final Loops loops;
    /** The aliases all of whose destinations are candidates. */
    private final BitSet wholly = new BitSet();

    private final Reached[] reached;

    Deliveries(DiffSide side, AliasGraph graph) {
        this.side = side;
        loops = new Loops(side.table(), side.rules(), graph);
        reached = new Reached[graph.size()];
    }

    /** Makes candidates of where a member leads that the other side lacks. */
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

    /** Adds the destinations of the aliases in {@link #wholly}. Call it after the other two methods that add. */
    void addCandidatesBelow(Set<String> candidates) {
        loops.graph.closure(wholly).stream()
                .forEach(alias -> side.forEachLink(alias, link -> addCandidates(link, candidates)));
    }

    /** Finds the candidates of these aliases and all below them. {@code kept} is told the size of each new map. */
    void gather(BitSet aliases, Set<String> candidates, IntConsumer kept) {
        loops.components.forEach(loops.graph.closure(aliases), component -> {
            Reached ofComponent = reachedFrom(component, candidates, kept);
            for (int alias : component) {
                reached[alias] = ofComponent;
            }
        });
    }

    private Reached reachedFrom(int[] component, Set<String> candidates, IntConsumer kept) {
        List<Reached> parts = new ArrayList<>(2);
        boolean irregular = false;
        for (int alias : component) {
            irregular |= loops.irregular.get(alias);
            side.forEachLink(alias, link -> {
                if (link.isFinal()) {
                    String identity = Expansion.identity(link.destination());
                    if (candidates.contains(identity)) {
                        parts.add(new Reached(Map.of(identity, link.destination()), 0));
                    }
                } else if (!loops.components.areTogether(alias, link.target())) {
                    parts.add(reached[link.target()]);
                }
            });
        }
        long below = irregular ? Integer.MAX_VALUE : 0;
        for (Reached part : parts) {
            below = Math.max(below, part.depth());
        }
        return new Reached(union(parts, kept), below + depthWithin(component));
    }

    private static Map<String, Destination> union(List<Reached> parts, IntConsumer kept) {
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

    /** Bounds a path through the component. The hubs touch every link, so every second alias on a path is a hub. */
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

    /** Whether the alias needs a real expansion, because it leads to an irregular alias or may be too deep. */
    boolean needsTheWalk(int alias) {
        return reachedFrom(alias).depth() > side.rules().maxDepth();
    }

    Map<String, Destination> candidatesOf(int alias) {
        return reachedFrom(alias).found();
    }

    private Reached reachedFrom(int alias) {
        return alias == AliasTable.NONE ? NOTHING : reached[alias];
    }
}
