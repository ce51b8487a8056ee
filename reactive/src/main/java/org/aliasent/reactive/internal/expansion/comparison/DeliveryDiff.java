package org.aliasent.reactive.internal.expansion.comparison;

import static org.aliasent.reactive.internal.expansion.graph.AliasTable.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.aliasent.AliasLimitException;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.graph.AliasGraph;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.expansion.names.Query;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/**
 * Finds the destinations that each alias gains and loses. It looks only at aliases that lead to a changed one, and only
 * for candidates: the destinations that a changed member leads to. So a large unchanged list costs nothing for each
 * alias that names it. The users that loops make are found only where they can matter.
 */
public final class DeliveryDiff {

    private static final int FEW = 8;
    private static final int HEAP_PER_MAP_ENTRY = 48;
    private static final int HEAP_PER_LIST_ENTRY = 8;

    /** An alias's name, and the number of the alias that gets its mail on each side: itself, another, or none. */
    private record Pair(String name, String kind, int old, int now, boolean rerouted) {}

    /** One alias's gains and losses. {@code ofLoopUsers} says whether a loop might also make one of them. */
    private record Moves(List<Destination> gained, List<Destination> lost, boolean ofLoopUsers) {}

    /** A key of two maps by identity. Aliases share their maps, so one comparison serves many. */
    private record Maps(Object one, Object other) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object any) {
            return any instanceof Maps that && one == that.one && other == that.other;
        }

        @Override
        public int hashCode() {
            return 31 * System.identityHashCode(one) + System.identityHashCode(other);
        }
    }

    private final AliasMatching matching;
    private final Deliveries before;
    private final Deliveries after;
    /** The destinations that may have moved, by their {@link Expansion#identity}. */
    private final Set<String> candidates = new HashSet<>();

    private final Map<Maps, Moves> compared = new HashMap<>();
    private final Map<List<Maps>, Moves> comparedWithLoops = new HashMap<>();
    private long heapLeft = Runtime.getRuntime().maxMemory() / 2;

    private DeliveryDiff(DiffSide before, DiffSide after, AliasMatching matching) {
        this.matching = matching;
        this.after = new Deliveries(after, matching.graphAfter());
        this.before = new Deliveries(before, matching.graphBefore(this.after.loops.graph));
    }

    /** The changes of the removed aliases first, and then of the rest in their order. Blocks. */
    public static List<DeliveryChange> between(DiffSide before, DiffSide after) {
        AliasMatching matching = new AliasMatching(before, after);
        return matching.changed.isEmpty() && matching.removed.isEmpty()
                ? List.of()
                : new DeliveryDiff(before, after, matching).changes();
    }

    private List<DeliveryChange> changes() {
        List<Pair> pairs = affected();
        findCandidates(pairs);
        before.gather(aliasesOf(pairs, Pair::old), candidates, size -> keep(size, HEAP_PER_MAP_ENTRY));
        after.gather(aliasesOf(pairs, Pair::now), candidates, size -> keep(size, HEAP_PER_MAP_ENTRY));
        List<DeliveryChange> changes = new ArrayList<>();
        for (Pair pair : pairs) {
            BlockingCall.stopIfCancelled();
            Moves moves = compare(pair);
            if (!moves.gained().isEmpty() || !moves.lost().isEmpty()) {
                changes.add(new DeliveryChange(pair.name(), moves.gained(), moves.lost(), pair.kind()));
            }
        }
        return changes;
    }

    private List<Pair> affected() {
        int[] earlier = matching.earlier;
        AliasGraph parents = after.loops.graph.reversed();
        BitSet reshaped = new BitSet();
        matching.changed.stream()
                .filter(alias -> !before.loops.shapeOf(earlier[alias]).equals(after.loops.shapeOf(alias)))
                .forEach(reshaped::set);
        BitSet rerouted = parents.closure(reshaped);
        BitSet uncertain = (BitSet) after.loops.irregular.clone();
        uncertain.or(matching.changed);
        return Stream.concat(
                        matching.removed.stream().mapToObj(alias -> {
                            String name = before.side.nameOf(alias);
                            return new Pair(name, "removed", alias, after.side.serving(name), true);
                        }),
                        parents.closure(uncertain).stream().mapToObj(alias -> {
                            String name = after.side.nameOf(alias);
                            return earlier[alias] == NONE
                                    ? new Pair(name, "added", before.side.serving(name), alias, true)
                                    : new Pair(name, "modified", earlier[alias], alias, rerouted.get(alias));
                        }))
                .toList();
    }

    private void findCandidates(List<Pair> pairs) {
        for (Pair pair : pairs) {
            if (!pair.kind().equals("modified")) {
                before.addCandidatesOf(pair.old());
                after.addCandidatesOf(pair.now());
            } else if (matching.changed.get(pair.now())) {
                Map<String, Link> were = before.side.membersOf(pair.old());
                Map<String, Link> are = after.side.membersOf(pair.now());
                without(were, are).forEach(member -> before.addCandidates(member, candidates));
                without(are, were).forEach(member -> after.addCandidates(member, candidates));
            }
        }
        before.addCandidatesBelow(candidates);
        after.addCandidatesBelow(candidates);
        if (pairs.stream().anyMatch(pair -> pair.rerouted() && pair.kind().equals("modified"))) {
            candidates.addAll(before.loops.users);
            candidates.addAll(after.loops.users);
        }
    }

    private static BitSet aliasesOf(List<Pair> pairs, ToIntFunction<Pair> side) {
        BitSet aliases = new BitSet();
        pairs.stream().mapToInt(side).filter(alias -> alias != NONE).forEach(aliases::set);
        return aliases;
    }

    private Moves compare(Pair pair) {
        if (before.needsTheWalk(pair.old()) || after.needsTheWalk(pair.now())) {
            return withOwner(pair, moves(before.loops.expand(pair.old()), after.loops.expand(pair.now())));
        }
        Map<String, Destination> were = before.candidatesOf(pair.old());
        Map<String, Destination> are = after.candidatesOf(pair.now());
        Moves moves = sharedMoves(were, are);
        if (pair.rerouted() || moves.ofLoopUsers()) {
            moves = withLoopUsers(were, are, moves, pair);
        }
        return withOwner(pair, moves);
    }

    /** On the side that lacks the alias, mail goes to the user or address of its name, shown only if an account. */
    private Moves withOwner(Pair pair, Moves moves) {
        if (pair.old() != NONE && pair.now() != NONE) {
            return moves;
        }
        DiffSide lacking = pair.old() == NONE ? before.side : after.side;
        Destination owner = Query.ofAlias(pair.name(), lacking.rules()).search().otherwise();
        String identity = Expansion.identity(owner);
        List<Destination> withAlias = pair.old() == NONE ? moves.gained() : moves.lost();
        List<Destination> others = withAlias.stream()
                .filter(to -> !to.value().equalsIgnoreCase(owner.value())
                        || !Expansion.identity(to).equals(identity))
                .toList();
        keep(others.size(), HEAP_PER_LIST_ENTRY);
        // An alias of nobody would otherwise show no change at all, though it may take an account's mail.
        boolean showsOwner = lacking.rules().accounts() == null
                ? withAlias.isEmpty()
                : lacking.rules().hasAccount(owner.value());
        List<Destination> displaced = showsOwner && others.size() == withAlias.size() ? List.of(owner) : List.of();
        return pair.old() == NONE ? new Moves(others, displaced, false) : new Moves(displaced, others, false);
    }

    private Moves sharedMoves(Map<String, Destination> were, Map<String, Destination> are) {
        return were.size() + are.size() <= FEW
                ? moves(were, are)
                : compared.computeIfAbsent(new Maps(were, are), first -> moves(were, are));
    }

    private Moves moves(Map<String, Destination> were, Map<String, Destination> are) {
        List<Destination> gained = List.copyOf(without(are, were));
        List<Destination> lost = List.copyOf(without(were, are));
        keep(gained.size() + lost.size(), HEAP_PER_LIST_ENTRY);
        boolean ofLoopUsers = !after.loops.users.isEmpty()
                && Stream.concat(gained.stream(), lost.stream())
                        .map(Expansion::identity)
                        .anyMatch(after.loops.users::contains);
        return new Moves(gained, lost, ofLoopUsers);
    }

    /** Corrects the moves for the users that loops make, in time that does not depend on the size of the maps. */
    private Moves withLoopUsers(Map<String, Destination> were, Map<String, Destination> are, Moves moves, Pair pair) {
        Map<String, Destination> usersBefore = before.loops.usersBelow(pair.old());
        Map<String, Destination> usersAfter = after.loops.usersBelow(pair.now());
        if (usersBefore.isEmpty() && usersAfter.isEmpty()) {
            return moves;
        }
        Predicate<String> found = identity -> were.containsKey(identity) || are.containsKey(identity);
        return comparedWithLoops.computeIfAbsent(
                List.of(new Maps(were, are), new Maps(usersBefore, usersAfter)),
                first -> new Moves(
                        onlyOnOneSide(moves.gained(), usersAfter, usersBefore, found),
                        onlyOnOneSide(moves.lost(), usersBefore, usersAfter, found),
                        true));
    }

    private List<Destination> onlyOnOneSide(
            List<Destination> moved,
            Map<String, Destination> ownUsers,
            Map<String, Destination> otherUsers,
            Predicate<String> found) {
        List<Destination> only = Stream.concat(
                        moved.stream(),
                        ownUsers.entrySet().stream()
                                .filter(user -> !found.test(user.getKey()))
                                .map(Map.Entry::getValue))
                .filter(to -> !otherUsers.containsKey(Expansion.identity(to)))
                .toList();
        keep(only.size(), HEAP_PER_LIST_ENTRY);
        return List.copyOf(only);
    }

    private void keep(long count, int bytesEach) {
        heapLeft -= count * bytesEach;
        if (heapLeft < 0) {
            throw new AliasLimitException("the heap cannot hold all the mail that may move; raise -Xmx");
        }
    }

    private static <T> List<T> without(Map<String, T> all, Map<String, T> others) {
        List<T> rest = new ArrayList<>();
        all.forEach((key, value) -> {
            if (!others.containsKey(key)) {
                rest.add(value);
            }
        });
        return rest;
    }
}
