package org.aliasent.cli.review;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.cli.io.Text;
import org.aliasent.reactive.Aliases;

/** The aliases of a database, each with the route that spells it out. */
public final class Definitions {

    private Definitions() {}

    /** By name in lower case. Throws an {@code AliasException} if the database cannot be walked. */
    public static Map<String, Route> of(Aliases aliases) {
        Map<String, Route> definitions = new HashMap<>();
        Deque<Route> next = new ArrayDeque<>();
        aliases.explainAll().toIterable().forEach(next::add);
        while (!next.isEmpty()) {
            Route route = next.remove();
            String name = route.alias();
            if (name != null && !route.reasons().contains("seen")) {
                definitions.put(Text.fold(name), route);
                next.addAll(route.routes());
            }
        }
        return definitions;
    }

    /** The alias or the destination that a member leads to first, in lower case. */
    static String targetOf(Route member) {
        Destination end = member.destination();
        return Text.fold(end == null ? Objects.requireNonNull(member.alias()) : end.value());
    }
}
