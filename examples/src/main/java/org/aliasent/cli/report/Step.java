package org.aliasent.cli.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aliasent.Route;

/**
 * One line of a tree of routes. The formats print a list of these, since a chain of aliases may be too deep to recurse.
 *
 * @param depth zero for a name that was asked about
 * @param isLast whether it is the last member of its alias
 */
public record Step(Route route, int depth, boolean isLast) {

    /** The route and all below it, depth first. {@code shown} may replace each route before its members are visited. */
    public static List<Step> allOf(Route root, UnaryOperator<Route> shown) {
        List<Step> steps = new ArrayList<>();
        Deque<Step> waiting = new ArrayDeque<>(List.of(new Step(root, 0, true)));
        while (!waiting.isEmpty()) {
            Step next = waiting.pop();
            Route route = shown.apply(next.route);
            steps.add(new Step(route, next.depth, next.isLast));
            int last = route.routes().size() - 1;
            for (int at = last; at >= 0; at--) {
                waiting.push(new Step(route.routes().get(at), next.depth + 1, at == last));
            }
        }
        return steps;
    }
}
