package org.aliasent.reactive.internal.expansion;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** One side of a {@link DeliveryDiff}. An alias that is {@link AliasTable#NONE} has no destinations. Every method blocks. */
final class Deliveries {

    private static final int ENDLESS = Integer.MAX_VALUE;

    /** The candidates that an alias leads to. It shares the map of a member for as long as it adds nothing to that. */
    private static final class Reach {
        final Deque<Link> links = new ArrayDeque<>(1);
        Map<String, Destination> found = Map.of();
        boolean ownsMap;
        boolean finished;
        int height = 1;

        void addAll(Map<String, Destination> more) {
            if (found.isEmpty()) {
                found = more;
            } else if (!more.isEmpty()) {
                found = ownsMap ? found : new LinkedHashMap<>(found);
                ownsMap = true;
                more.forEach(found::putIfAbsent);
            }
        }
    }

    final AliasTable table;
    final ExpansionRules rules;
    private final Set<String> candidates;
    private final BitSet noted = new BitSet();
    private final @Nullable Reach[] reaches;

    Deliveries(AliasTable table, ExpansionRules rules, Set<String> candidates) {
        this.table = table;
        this.rules = rules;
        this.candidates = candidates;
        this.reaches = new Reach[table.size()];
    }

    String nameOf(int alias) {
        return table.entry(alias).name();
    }

    /** By a key that is the same on both sides if the member leads to the same destination or alias. */
    Map<String, Link> membersOf(int alias) {
        Map<String, Link> members = new HashMap<>();
        forEachLink(
                alias,
                link -> members.put(
                        link.isFinal() ? Expansion.identity(link.destination()) : ">" + AsciiCase.fold(link.name()),
                        link));
        return members;
    }

    private void forEachLink(int alias, Consumer<Link> action) {
        if (alias != AliasTable.NONE) {
            Link.forEach(table, rules, alias, link -> {
                if (Expansion.namesSomebody(link.member(), link.entry().name())) {
                    action.accept(link);
                }
            });
        }
    }

    /** All that this member leads to. */
    void addCandidates(Link member) {
        Deque<Link> next = new ArrayDeque<>(List.of(member));
        while (!next.isEmpty()) {
            Link link = next.removeLast();
            if (link.isFinal()) {
                candidates.add(Expansion.identity(link.destination()));
            } else if (!noted.get(link.target())) {
                noted.set(link.target());
                forEachLink(link.target(), next::add);
            }
        }
    }

    /** Null if only the real walk can tell: the alias leads into a loop, or perhaps too deep. */
    @Nullable
    Map<String, Destination> candidatesOf(int alias) {
        if (alias == AliasTable.NONE) {
            return Map.of();
        }
        Reach root = Objects.requireNonNullElseGet(reaches[alias], () -> open(alias));
        Deque<Reach> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            step(path);
        }
        return root.height > rules.maxDepth() || root.height == ENDLESS ? null : root.found;
    }

    private void step(Deque<Reach> path) {
        Reach last = path.getLast();
        Link link = last.links.peekFirst();
        if (link == null) {
            path.removeLast().finished = true;
        } else if (link.isFinal()) {
            String identity = Expansion.identity(last.links.removeFirst().destination());
            last.addAll(candidates.contains(identity) ? Map.of(identity, link.destination()) : Map.of());
        } else {
            Reach below = reaches[link.target()];
            if (below == null) {
                path.addLast(open(link.target()));
                return;
            }
            last.links.removeFirst();
            last.height =
                    !below.finished || below.height == ENDLESS ? ENDLESS : Math.max(last.height, below.height + 1);
            last.addAll(last.height == ENDLESS ? Map.of() : below.found);
        }
    }

    private Reach open(int alias) {
        Reach reach = new Reach();
        reaches[alias] = reach;
        forEachLink(alias, reach.links::add);
        return reach;
    }

    Map<String, Destination> all(int alias) {
        Map<String, Destination> all = new LinkedHashMap<>();
        if (alias != AliasTable.NONE) {
            Expansion.of(nameOf(alias), rules, table::entry)
                    .forEach(destination -> all.put(Expansion.identity(destination), destination));
        }
        return all;
    }
}
