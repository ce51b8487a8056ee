package org.aliasent.reactive.internal.expansion.comparison;

import static org.aliasent.reactive.internal.expansion.graph.AliasTable.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.aliasent.reactive.internal.expansion.graph.AliasGraph;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** Which aliases of two databases have the same name, and which of those may have other links. Every method blocks. */
final class AliasMatching {

    /** For each alias of the later side, its number on the earlier; or {@link AliasTable#NONE}. */
    final int[] earlier;
    /** The changed and added aliases, by their numbers on the later side. */
    final BitSet changed = new BitSet();
    /** The removed aliases, by their numbers on the earlier side. */
    final BitSet removed = new BitSet();

    private final DiffSide before;
    private final DiffSide after;
    private final Set<String> addedOrRemoved = new HashSet<>();

    AliasMatching(DiffSide before, DiffSide after) {
        this.before = before;
        this.after = after;
        earlier = new int[after.table().size()];
        match(before.table(), after.table());
        removed.stream().forEach(alias -> addedOrRemoved.add(AsciiCase.fold(before.nameOf(alias))));
        if (!before.rules().localDomains().equals(after.rules().localDomains())
                || !Objects.equals(before.rules().accounts(), after.rules().accounts())
                || !before.rules().delimiters().equals(after.rules().delimiters())) {
            changed.set(0, earlier.length);
        }
    }

    private void match(AliasTable were, AliasTable are) {
        removed.set(0, were.size());
        int expected = 0;
        for (int alias = 0; alias < earlier.length; alias++) {
            BlockingCall.stopIfCancelled();
            // Most entries keep their order, so try the one after the last match before a lookup.
            boolean inPlace = expected < were.size() && are.isSame(alias, were, expected);
            int match = inPlace ? expected : were.find(after.nameOf(alias));
            earlier[alias] = match;
            if (match == NONE) {
                addedOrRemoved.add(AsciiCase.fold(after.nameOf(alias)));
            } else {
                removed.clear(match);
                expected = match + 1;
            }
            if (!inPlace && (match == NONE || !are.isSame(alias, were, match))) {
                changed.set(alias);
            }
        }
    }

    /** Builds the later side's graph, and marks as {@link #changed} each alias that names an added or removed one. */
    AliasGraph graphAfter() {
        return AliasGraph.of(after.table(), after.rules(), link -> {
            if (!addedOrRemoved.isEmpty()
                    && link.search().names().stream().map(AsciiCase::fold).anyMatch(addedOrRemoved::contains)) {
                changed.set(link.alias());
            }
        });
    }

    AliasGraph graphBefore(AliasGraph graphAfter) {
        int[] twins = new int[before.table().size()];
        Arrays.fill(twins, NONE);
        for (int alias = changed.nextClearBit(0); alias < earlier.length; alias = changed.nextClearBit(alias + 1)) {
            twins[earlier[alias]] = alias;
        }
        return graphAfter.translated(before.table(), before.rules(), twins, earlier);
    }
}
