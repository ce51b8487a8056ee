package org.aliasent.reactive.internal.expansion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.threads.Task;

/**
 * The destinations that each alias gains and loses. It looks only at the aliases that lead to a changed one, and only
 * for the destinations that a changed member leads to; so a large list costs nothing for each alias that names it.
 */
final class DeliveryDiff {

    private final Deliveries before;
    private final Deliveries after;
    /** By their {@link Expansion#identity}. */
    private final Set<String> candidates = new HashSet<>();
    /** For each alias after, its number before. */
    private final int[] earlier;

    private final BitSet changed = new BitSet();
    private final BitSet removed = new BitSet();
    private final Set<String> addedOrRemoved = new HashSet<>();
    private final List<DeliveryChange> changes = new ArrayList<>();

    DeliveryDiff(AliasTable before, ExpansionRules rulesBefore, AliasTable after, ExpansionRules rulesAfter) {
        this.before = new Deliveries(before, rulesBefore, candidates);
        this.after = new Deliveries(after, rulesAfter, candidates);
        this.earlier = new int[after.size()];
    }

    /** The removed aliases first, and then the rest in their order. Call it once. Blocks. */
    List<DeliveryChange> changes() {
        matchEntries();
        BitSet affected = changed.isEmpty() && removed.isEmpty() ? changed : findAffected();
        removed.stream().forEach(alias -> noteCandidates(alias, AliasTable.NONE));
        changed.stream().forEach(alias -> noteCandidates(earlier[alias], alias));
        removed.stream().forEach(alias -> compare(alias, AliasTable.NONE));
        affected.stream().forEach(alias -> compare(earlier[alias], alias));
        return changes;
    }

    private void matchEntries() {
        removed.set(0, before.table.size());
        int expected = 0;
        for (int alias = 0; alias < earlier.length; alias++) {
            Task.stopIfCancelled();
            // Most entries follow the one that they followed before.
            boolean inPlace = expected < before.table.size() && after.table.isSame(alias, before.table, expected);
            int match = inPlace ? expected : before.table.find(after.nameOf(alias));
            earlier[alias] = match;
            if (match == AliasTable.NONE) {
                addedOrRemoved.add(AsciiCase.fold(after.nameOf(alias)));
            } else {
                removed.clear(match);
                expected = match + 1;
            }
            changed.set(
                    alias, !inPlace && (match == AliasTable.NONE || !after.table.isSame(alias, before.table, match)));
        }
        removed.stream().forEach(alias -> addedOrRemoved.add(AsciiCase.fold(before.nameOf(alias))));
        if (!before.rules.localDomains().equals(after.rules.localDomains())
                || !before.rules.delimiters().equals(after.rules.delimiters())) {
            changed.set(0, earlier.length);
        }
    }

    private BitSet findAffected() {
        List<Link> passingOver = new ArrayList<>();
        AliasGraph graph = AliasGraph.of(after.table, after.rules, link -> {
            if (!addedOrRemoved.isEmpty()
                    && link.search().names().stream().map(AsciiCase::fold).anyMatch(addedOrRemoved::contains)) {
                changed.set(link.alias());
            } else if (!link.isFinal() && link.search().passesOver(link.name())) {
                passingOver.add(link);
            }
        });
        AliasGraph parents = graph.reversed();
        if (!passingOver.isEmpty()) {
            // In a loop, such a member goes on to aliases that the graph does not show.
            BitSet looping = graph.leadingToLoops(parents);
            passingOver.stream().filter(link -> looping.get(link.target())).forEach(link -> changed.set(link.alias()));
        }
        return parents.closure(changed);
    }

    private void noteCandidates(int old, int now) {
        Map<String, Link> were = before.membersOf(old);
        Map<String, Link> are = after.membersOf(now);
        without(were, are).forEach(before::addCandidates);
        without(are, were).forEach(after::addCandidates);
    }

    private void compare(int old, int now) {
        Map<String, Destination> were = before.candidatesOf(old);
        Map<String, Destination> are = after.candidatesOf(now);
        if (were == null || are == null) {
            were = before.all(old);
            are = after.all(now);
        }
        List<Destination> gained = without(are, were);
        List<Destination> lost = without(were, are);
        if (!gained.isEmpty() || !lost.isEmpty()) {
            changes.add(
                    new DeliveryChange(now == AliasTable.NONE ? before.nameOf(old) : after.nameOf(now), gained, lost));
        }
    }

    private static <T> List<T> without(Map<String, T> all, Map<String, T> others) {
        return all.entrySet().stream()
                .filter(each -> !others.containsKey(each.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }
}
