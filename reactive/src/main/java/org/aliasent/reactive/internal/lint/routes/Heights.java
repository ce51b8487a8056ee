package org.aliasent.reactive.internal.lint.routes;

import org.aliasent.reactive.internal.expansion.AliasGraph;

/** A depth-first walk over all aliases, which finds the loops and how deep each alias leads. */
final class Heights {

    /** The height of an alias that leads into a loop, or is too high to be measured further. */
    static final int ENDLESS = Byte.MAX_VALUE;

    interface Listener {

        /** {@code below} is the greatest height of the aliases that it leads to, each with its {@link #length}. Returns its own. */
        default int onLeave(int alias, int below) {
            return 1;
        }

        /** What the link adds to the height of its target. */
        default int length(int alias, int target) {
            return 0;
        }

        /** The last of {@code path}, up to {@code to}, leads back to the one at {@code from}. */
        default void onLoop(int[] path, int from, int to) {}
    }

    private Heights() {}

    static void walk(AliasGraph graph, Listener listener) {
        // Zero until an alias is met; then, while it is on the path, minus one less its place there.
        int[] heights = new int[graph.size()];
        // An explicit stack: a chain of aliases can be as long as the file.
        int[] path = new int[graph.size()];
        int[] followed = new int[graph.size()];
        byte[] below = new byte[graph.size()];
        for (int root = 0; root < graph.size(); root++) {
            int depth = heights[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int alias = path[depth];
                heights[alias] = -1 - depth;
                if (followed[alias] == graph.targetCount(alias)) {
                    heights[alias] = below[alias] == ENDLESS ? ENDLESS : listener.onLeave(alias, below[alias]);
                    depth--;
                    continue;
                }
                int target = graph.target(alias, followed[alias]);
                if (heights[target] == 0) {
                    path[++depth] = target;
                    continue;
                }
                if (heights[target] < 0) {
                    listener.onLoop(path, -1 - heights[target], depth + 1);
                }
                int height = heights[target] < 0 ? ENDLESS : heights[target] + listener.length(alias, target);
                below[alias] = (byte) Math.min(ENDLESS, Math.max(below[alias], height));
                followed[alias]++;
            }
        }
    }
}
