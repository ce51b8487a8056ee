package org.aliasent.reactive.internal.expansion.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/**
 * What loops add to an {@link Expansion}. A name that closes one becomes a user, and which name does depends on where
 * the walk began. So this takes a walk for each way into a loop, and the effort is limited. Every method blocks.
 */
public final class Loops {

    /** Effort counts the turns that are followed. A member of a whole expansion, or a kept user, counts ten. */
    private static final long LEAST_EFFORT = 20_000_000;

    private static final int EFFORT_PER_MEMBER = 10;
    private static final int WALKS_OF_EVERYTHING = 10;
    private static final int NAMES_SHOWN = 3;

    /**
     * A link towards a loop.
     *
     * @param user the user that the link makes if its target is being expanded already; null if it then tries another
     *     alias
     */
    private record Turn(int target, String name, @Nullable Destination user, String identity) {}

    /** An alias that leads to a loop, and how far the last walk that met it has come. */
    private static final class Visit {
        final List<Turn> turns = new ArrayList<>(1);
        int lastWalk;
        int followed;
        boolean isOnPath;
        int cameFrom;

        void enter(int walk, int from) {
            lastWalk = walk;
            followed = 0;
            isOnPath = true;
            cameFrom = from;
        }
    }

    public final AliasGraph graph;
    public final Components components;
    /** The identities of all users that a loop can make. */
    public final Set<String> users = new HashSet<>();
    /** The aliases whose loop may lead on to an alias that the graph does not show. They need {@link #expand}. */
    public final BitSet irregular = new BitSet();

    private final AliasTable table;
    private final ExpansionRules rules;
    private final @Nullable Visit[] visits;
    private final Map<Integer, Map<String, Destination>> usersByEntrance = new HashMap<>();
    private long effortLeft;

    public Loops(AliasTable table, ExpansionRules rules, AliasGraph graph) {
        this.table = table;
        this.rules = rules;
        this.graph = graph;
        components = new Components(graph);
        visits = new Visit[components.inLoops().findAny().isPresent() ? graph.size() : 0];
        effortLeft = LEAST_EFFORT + graph.members() * EFFORT_PER_MEMBER * WALKS_OF_EVERYTHING;
        components
                .inLoops()
                .forEach(alias -> turnsOf(alias).stream()
                        .filter(turn -> components.areTogether(alias, turn.target()))
                        .forEach(turn -> {
                            users.add(turn.identity());
                            irregular.set(alias, irregular.get(alias) || turn.user() == null);
                        }));
    }

    private List<Turn> turnsOf(int alias) {
        return visitOf(alias).turns;
    }

    private Visit visitOf(int alias) {
        Visit known = visits[alias];
        return known != null ? known : newVisit(alias);
    }

    private Visit newVisit(int alias) {
        Visit visit = new Visit();
        Link.forEach(table, rules, alias, link -> {
            if (!link.isFinal() && components.leadsToLoop(link.target())) {
                Destination user = link.ifClosingALoop(table);
                visit.turns.add(
                        new Turn(link.target(), link.name(), user, user == null ? "" : Expansion.identity(user)));
            }
        });
        visits[alias] = visit;
        return visit;
    }

    /** The alias's links towards loops. If all shapes below an alias are equal in two databases, so are its users. */
    public List<List<String>> shapeOf(int alias) {
        return alias == AliasTable.NONE || !components.leadsToLoop(alias)
                ? List.of()
                : turnsOf(alias).stream()
                        .map(turn -> List.of(AsciiCase.fold(turn.name()), turn.identity()))
                        .toList();
    }

    /** The users that loops make below the alias, by identity. It must lead to no {@link #irregular} alias. */
    public Map<String, Destination> usersBelow(int alias) {
        if (alias == AliasTable.NONE || !components.leadsToLoop(alias)) {
            return Map.of();
        }
        int entrance = alias;
        while (!components.isInLoop(entrance) && turnsOf(entrance).size() == 1) {
            spend(1, alias);
            entrance = turnsOf(entrance).get(0).target();
        }
        return usersByEntrance.computeIfAbsent(entrance, this::walk);
    }

    /** Finds the loops' users below one entrance. Steps allocate nothing, so the collector cannot delay a refusal. */
    private Map<String, Destination> walk(int root) {
        BlockingCall.stopIfCancelled();
        int walk = usersByEntrance.size() + 1;
        Map<String, Destination> made = new LinkedHashMap<>();
        visitOf(root).enter(walk, AliasTable.NONE);
        for (int alias = root; alias != AliasTable.NONE; ) {
            Visit last = visitOf(alias);
            if (last.followed == last.turns.size()) {
                last.isOnPath = false;
                alias = last.cameFrom;
                continue;
            }
            spend(1, root);
            Turn turn = last.turns.get(last.followed++);
            Visit next = visitOf(turn.target());
            if (next.lastWalk != walk) {
                next.enter(walk, alias);
                alias = turn.target();
            } else if (next.isOnPath) {
                made.putIfAbsent(turn.identity(), turn.user());
            }
        }
        spend(made.size() * (long) EFFORT_PER_MEMBER, root);
        return made;
    }

    /** The whole expansion, by the destinations' identity. */
    public Map<String, Destination> expand(int alias) {
        Map<String, Destination> all = new LinkedHashMap<>();
        if (alias != AliasTable.NONE) {
            Expansion.of(table.entry(alias).name(), rules, name -> {
                        AliasEnt found = table.entry(name);
                        spend(
                                EFFORT_PER_MEMBER
                                        * (found == null ? 1L : found.members().size()),
                                alias);
                        return found;
                    })
                    .forEach(destination -> all.put(Expansion.identity(destination), destination));
        }
        return all;
    }

    private void spend(long effort, int root) {
        effortLeft -= components.leadsToLoop(root) ? effort : 0;
        if (effortLeft < 0) {
            throw new AliasLimitException("the loop of " + nameLoopBelow(root)
                    + " is too tangled to follow from every alias that leads to it; mend the loops that a check shows");
        }
    }

    private String nameLoopBelow(int root) {
        int alias = root;
        while (!components.isInLoop(alias)) {
            alias = turnsOf(alias).get(0).target();
        }
        int[] loop = components.componentOf(alias);
        return Arrays.stream(loop)
                        .limit(NAMES_SHOWN)
                        .mapToObj(each -> Excerpt.quoted(table.entry(each).name()))
                        .collect(Collectors.joining(", "))
                + (loop.length > NAMES_SHOWN ? " and " + (loop.length - NAMES_SHOWN) + " more" : "");
    }
}
