package org.aliasent.reactive.internal.expansion.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.aliasent.reactive.internal.threads.BlockingCall;

/**
 * The strongly connected components of a graph, by Tarjan's algorithm. Each is one alias, or a loop: aliases that all
 * lead to each other. This is the one place where loops are found.
 */
public final class Components {

    public interface LoopListener {
        /** Reports a loop of {@code length} aliases: each leads to the next, and the last to the first. */
        void onLoop(IntUnaryOperator aliasAt, int length);
    }

    private static final class Visit {
        final int alias;
        final int height;
        int followed;
        /** The lowest height on the stack that this alias leads to: Tarjan's low-link. */
        int lowest;

        Visit(int alias, int height) {
            this.alias = alias;
            this.height = height;
            lowest = height;
        }
    }

    private final AliasGraph graph;
    /** Finished components fill this from the front, leaves first. Tarjan's stack grows from the back. */
    private final int[] order;
    /** For each alias: zero until it is met, then its height on the stack, then ~start of its component. */
    private final int[] marks;

    private final BitSet inLoops = new BitSet();
    private final BitSet leadingToLoops = new BitSet();
    private int finished;
    private int height;

    /** Finds the components. Blocks. */
    Components(AliasGraph graph) {
        this(graph, (aliasAt, length) -> {});
    }

    /** Finds the components, and tells the listener of each link that closes a loop, in depth-first order. Blocks. */
    public Components(AliasGraph graph, LoopListener listener) {
        this.graph = graph;
        order = new int[graph.size()];
        marks = new int[graph.size()];
        // No recursion, since a chain of aliases can be as long as the file.
        List<Visit> path = new ArrayList<>();
        for (int root = 0; root < graph.size(); root++) {
            if (marks[root] == 0 && graph.targetCount(root) == 0) {
                // Most aliases lead to no other, and need no walk.
                marks[root] = ~finished;
                order[finished++] = root;
            } else if (marks[root] == 0) {
                BlockingCall.stopIfCancelled();
                path.add(push(root));
            }
            while (!path.isEmpty()) {
                step(path, listener);
            }
        }
    }

    private Visit push(int alias) {
        marks[alias] = ++height;
        order[order.length - height] = alias;
        return new Visit(alias, height);
    }

    private void step(List<Visit> path, LoopListener listener) {
        Visit last = path.get(path.size() - 1);
        if (last.followed == graph.targetCount(last.alias)) {
            path.remove(path.size() - 1);
            if (last.lowest == last.height) {
                finish(last.height);
            } else {
                Visit parent = path.get(path.size() - 1);
                parent.lowest = Math.min(parent.lowest, last.lowest);
            }
            return;
        }
        int target = graph.target(last.alias, last.followed++);
        if (marks[target] == 0) {
            path.add(push(target));
        } else if (marks[target] > 0) {
            last.lowest = Math.min(last.lowest, marks[target]);
            int from = Collections.binarySearch(
                    path, new Visit(target, marks[target]), Comparator.comparingInt(visit -> visit.height));
            if (from >= 0) {
                listener.onLoop(at -> path.get(from + at).alias, path.size() - from);
            }
        }
    }

    /** Moves the stack, from this height up, to the finished components. */
    private void finish(int from) {
        int size = height - from + 1;
        System.arraycopy(order, order.length - height, order, finished, size);
        boolean leadsToLoop = size > 1;
        for (int link = 0; link < graph.targetCount(order[finished]) && !leadsToLoop; link++) {
            leadsToLoop = leadsToLoop(graph.target(order[finished], link));
        }
        for (int at = finished; at < finished + size; at++) {
            marks[order[at]] = ~finished;
            if (leadsToLoop) {
                leadingToLoops.set(order[at]);
                inLoops.set(order[at], size > 1);
            }
        }
        finished += size;
        height -= size;
    }

    /** Every alias, after those that it leads to, unless they lead back. */
    public IntStream leavesFirst() {
        return Arrays.stream(order);
    }

    /** Gives the components of these aliases to {@code action}, each after those that it leads to. */
    public void forEach(BitSet aliases, Consumer<int[]> action) {
        for (int start = 0; start < order.length; start++) {
            if (marks[order[start]] == ~start && aliases.get(order[start])) {
                action.accept(componentOf(order[start]));
            }
        }
    }

    /** The aliases of this one's component, in the order of the table. */
    int[] componentOf(int alias) {
        int start = ~marks[alias];
        int end = start + 1;
        while (end < order.length && areTogether(alias, order[end])) {
            end++;
        }
        int[] component = Arrays.copyOfRange(order, start, end);
        Arrays.sort(component);
        return component;
    }

    public boolean areTogether(int alias, int other) {
        return marks[alias] == marks[other];
    }

    boolean isInLoop(int alias) {
        return inLoops.get(alias);
    }

    IntStream inLoops() {
        return inLoops.stream();
    }

    /** Whether the alias leads to a loop, or is in one. */
    boolean leadsToLoop(int alias) {
        return leadingToLoops.get(alias);
    }
}
