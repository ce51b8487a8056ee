package org.aliasent.reactive.internal.checks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.diagnostics.Problem;
import org.aliasent.reactive.internal.index.AliasIndex;
import org.aliasent.reactive.internal.index.Place;

/** Finds aliases that lead back to themselves through others. {@code root: root, ops} is an idiom, not a loop. */
public final class LoopFinder {

    private static final int NAMES_SHOWN = 5;

    private record Visit(Place alias, Iterator<Destination> members) {}

    private final AliasIndex index;
    private final Findings findings;
    // An explicit stack: a chain of aliases can be as long as the file.
    private final List<Visit> path = new ArrayList<>();
    private final Map<Place, Integer> depths = new HashMap<>();
    private final Map<Path, BitSet> visitedLines = new HashMap<>();

    public LoopFinder(AliasIndex index, Findings findings) {
        this.index = index;
        this.findings = findings;
    }

    public void reportLoops() {
        for (int page = 0; page < index.pageCount(); page++) {
            for (Place alias : index.placesOn(page)) {
                enter(alias);
                while (!path.isEmpty()) {
                    step(path.get(path.size() - 1));
                }
            }
        }
    }

    private void enter(Place alias) {
        BitSet visited = visitedLines.computeIfAbsent(alias.file(), file -> new BitSet());
        if (!visited.get(alias.line())) {
            visited.set(alias.line());
            depths.put(alias, path.size());
            path.add(new Visit(alias, alias.entry().destinations().iterator()));
        }
    }

    private void step(Visit visit) {
        if (!visit.members().hasNext()) {
            path.remove(path.size() - 1);
            depths.remove(visit.alias());
        } else if (visit.members().next() instanceof Destination.LocalUser user && !user.escaped()) {
            Place target = index.placeOf(user.name());
            Integer depth = target == null ? null : depths.get(target);
            if (depth != null && depth < path.size() - 1) {
                report(path.subList(depth, path.size()));
            } else if (target != null) {
                enter(target);
            }
        }
    }

    private void report(List<Visit> loop) {
        Place last = loop.get(loop.size() - 1).alias();
        findings.add(last.file(), last.line(), Problem.LOOP, () -> {
            List<String> names = loop.stream()
                    .limit(NAMES_SHOWN)
                    .map(visit -> Excerpt.quoted(visit.alias().name()))
                    .toList();
            String gap = loop.size() > NAMES_SHOWN ? " -> ... -> " : " -> ";
            return "aliases loop: " + String.join(" -> ", names) + gap + names.get(0)
                    + "; remove a link, or put a backslash before a name to mean the user";
        });
    }
}
