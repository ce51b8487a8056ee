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

/** Finds aliases that lead back to themselves through others. {@code root: root, ops} is an idiom, not a loop. */
public final class LoopFinder {

    private static final int NAMES_SHOWN = 5;

    private record Visit(AliasIndex.Place alias, Iterator<Destination> members) {}

    private final AliasIndex index;
    private final Path file;
    private final Findings findings;
    // An explicit stack: a chain of aliases can be as long as the file.
    private final List<Visit> path = new ArrayList<>();
    private final Map<Integer, Integer> depthByLine = new HashMap<>();
    private final BitSet visitedLines = new BitSet();

    public LoopFinder(AliasIndex index, Path file, Findings findings) {
        this.index = index;
        this.file = file;
        this.findings = findings;
    }

    public void reportLoops() {
        for (int page = 0; page < index.pageCount(); page++) {
            for (AliasIndex.Place alias : index.placesOn(page)) {
                enter(alias);
                while (!path.isEmpty()) {
                    step(path.get(path.size() - 1));
                }
            }
        }
    }

    private void enter(AliasIndex.Place alias) {
        if (!visitedLines.get(alias.line())) {
            visitedLines.set(alias.line());
            depthByLine.put(alias.line(), path.size());
            path.add(new Visit(alias, alias.entry().destinations().iterator()));
        }
    }

    private void step(Visit visit) {
        if (!visit.members().hasNext()) {
            path.remove(path.size() - 1);
            depthByLine.remove(visit.alias().line());
        } else if (visit.members().next() instanceof Destination.LocalUser user && !user.escaped()) {
            AliasIndex.Place target = index.placeOf(user.name());
            Integer depth = target == null ? null : depthByLine.get(target.line());
            if (depth != null && depth < path.size() - 1) {
                report(path.subList(depth, path.size()));
            } else if (target != null) {
                enter(target);
            }
        }
    }

    private void report(List<Visit> loop) {
        findings.add(file, loop.get(loop.size() - 1).alias().line(), Problem.LOOP, () -> {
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
