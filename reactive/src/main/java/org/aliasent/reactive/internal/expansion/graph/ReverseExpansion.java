package org.aliasent.reactive.internal.expansion.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.parser.members.Members;

/**
 * Finds the aliases whose {@link Expansion} has some destination, by following members backwards once.
 *
 * <p>That misses only the users that loops make. {@link Loops} follows forwards the aliases for which those could
 * matter.
 */
public final class ReverseExpansion {

    private final AliasTable table;
    private final ExpansionRules rules;
    private final List<Destination> wanted;
    private final boolean through;
    /** With {@code through}, the number of the alias that has the recipient's name; or else none. */
    private final int passed;

    private final BitSet direct = new BitSet();
    /** The members that would lead to the recipient, or might, if they closed a loop. */
    private final List<Link> ifLooping = new ArrayList<>();

    /** With {@code through}, an alias of the recipient's name counts too, and so does an address in any letter case. */
    public ReverseExpansion(AliasTable table, ExpansionRules rules, String recipient, boolean through) {
        this.table = table;
        this.rules = rules;
        this.through = through;
        Link asMember =
                Link.of(table, rules, AliasTable.NONE, new AliasEnt("", List.of(), true), Members.classify(recipient));
        passed = through ? asMember.target() : AliasTable.NONE;
        // Also want the text as a user, since a user's name may have an '@' or a delimiter in it.
        wanted = List.of(asMember.search().otherwise(), new Destination.LocalUser(recipient));
    }

    /** The aliases that reach the recipient, in the order of the table. Call it once. Blocks. */
    public List<AliasEnt> reaching() {
        AliasGraph graph = AliasGraph.of(table, rules, this::note);
        AliasGraph parents = graph.reversed();
        BitSet reaching = parents.closure(direct);
        if (!ifLooping.isEmpty()) {
            Loops loops = new Loops(table, rules, graph);
            BitSet closing = new BitSet();
            ifLooping.stream()
                    .filter(link -> loops.components.areTogether(link.alias(), link.target()))
                    .forEach(link -> closing.set(link.alias()));
            BitSet irregular = parents.closure(loops.irregular);
            parents.closure(closing).stream()
                    .filter(alias -> !reaching.get(alias))
                    .filter(alias -> (irregular.get(alias) ? loops.expand(alias) : loops.usersBelow(alias))
                            .values().stream().anyMatch(this::isWanted))
                    .forEach(reaching::set);
        }
        return reaching.stream().mapToObj(table::entry).toList();
    }

    private void note(Link link) {
        if (!Expansion.namesSomebody(link.member(), link.entry().name(), rules)) {
            return;
        }
        if ((passed != AliasTable.NONE && link.target() == passed)
                || (link.isFinal() && isWanted(link.destination()))) {
            direct.set(link.alias());
        } else if (!link.isFinal()) {
            Destination user = link.ifClosingALoop(table);
            if (user == null || isWanted(user)) {
                ifLooping.add(link);
            }
        }
    }

    private boolean isWanted(Destination destination) {
        for (Destination each : wanted) {
            // The cheap test first: nearly all members fail it.
            if (each.value().equalsIgnoreCase(destination.value())
                    && ((through && each instanceof Destination.Address && destination instanceof Destination.Address)
                            || Expansion.identity(each).equals(Expansion.identity(destination)))) {
                return true;
            }
        }
        return false;
    }
}
