package org.aliasent.reactive.internal.expansion.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** Which other aliases each alias leads to, in two arrays. Every method blocks. */
public final class AliasGraph {

    /** For each alias, where its part of {@link #targets} starts. One more element holds the end. */
    private final int[] starts;

    private int[] targets;
    private int links;
    private long members;

    private AliasGraph(int aliases, int room) {
        starts = new int[aliases + 1];
        targets = new int[room];
    }

    /** Builds the graph, and shows each member's link to {@code visitor} once. */
    public static AliasGraph of(AliasTable table, ExpansionRules rules, Consumer<Link> visitor) {
        AliasGraph graph = new AliasGraph(table.size(), 16);
        Consumer<Link> both = visitor.andThen(graph::add);
        for (int alias = 0; alias < table.size(); alias++) {
            Link.forEach(table, rules, alias, both);
            graph.starts[alias + 1] = graph.links;
        }
        return graph;
    }

    /**
     * Derives the graph of another version from this one, reading only the aliases that differ.
     *
     * @param twins for each alias of {@code table}, the one here that has the same links; or {@link AliasTable#NONE}
     * @param numbers for each alias here, its number in {@code table}
     */
    public AliasGraph translated(AliasTable table, ExpansionRules rules, int[] twins, int[] numbers) {
        AliasGraph graph = new AliasGraph(table.size(), Math.max(16, links));
        graph.members = members;
        for (int alias = 0; alias < table.size(); alias++) {
            if (twins[alias] == AliasTable.NONE) {
                Link.forEach(table, rules, alias, graph::add);
            } else {
                for (int link = starts[twins[alias]]; link < starts[twins[alias] + 1]; link++) {
                    graph.add(numbers[targets[link]]);
                }
            }
            graph.starts[alias + 1] = graph.links;
        }
        return graph;
    }

    private void add(Link link) {
        members++;
        if (!link.isFinal()) {
            add(link.target());
        }
    }

    private void add(int target) {
        if (links == targets.length) {
            targets = Arrays.copyOf(targets, links + links / 2);
        }
        targets[links++] = target;
    }

    /** About how many members the aliases have in all, those that lead to no alias included. */
    long members() {
        return members;
    }

    public int size() {
        return starts.length - 1;
    }

    public int targetCount(int alias) {
        return starts[alias + 1] - starts[alias];
    }

    public int target(int alias, int position) {
        return targets[starts[alias] + position];
    }

    /** This graph with every link turned round. */
    public AliasGraph reversed() {
        AliasGraph reversed = new AliasGraph(size(), links);
        for (int link = 0; link < links; link++) {
            reversed.starts[targets[link]]++;
        }
        for (int alias = 0; alias < size(); alias++) {
            reversed.starts[alias + 1] += reversed.starts[alias];
        }
        for (int alias = 0; alias < size(); alias++) {
            for (int link = starts[alias]; link < starts[alias + 1]; link++) {
                reversed.targets[--reversed.starts[targets[link]]] = alias;
            }
        }
        reversed.links = links;
        return reversed;
    }

    /** These aliases, and all that they lead to. */
    public BitSet closure(BitSet from) {
        BitSet reached = new BitSet();
        visit(from.stream(), alias -> {
            boolean first = !reached.get(alias);
            reached.set(alias);
            return first;
        });
        return reached;
    }

    /** Walks from these aliases, and follows the links of each alias for which {@code enter} is true. */
    public void visit(IntStream from, IntPredicate enter) {
        Deque<Integer> next = from.boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!next.isEmpty()) {
            BlockingCall.stopIfCancelled();
            int alias = next.removeLast();
            if (enter.test(alias)) {
                for (int link = starts[alias]; link < starts[alias + 1]; link++) {
                    next.add(targets[link]);
                }
            }
        }
    }
}
