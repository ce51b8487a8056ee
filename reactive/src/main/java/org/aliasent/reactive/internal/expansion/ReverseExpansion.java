package org.aliasent.reactive.internal.expansion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.members.Members;

/**
 * Finds the aliases whose {@link Expansion} has some destination, by following members backwards once.
 *
 * <p>That misses only what a loop makes: a name that closes one becomes a user, and which name does depends on where
 * the walk began. The few aliases for which this could matter are expanded forwards.
 */
final class ReverseExpansion {

    private static final long LEAST_EFFORT = 1_000_000;
    private static final int EFFORT_PER_MEMBER = 10;

    private final AliasTable table;
    private final ExpansionRules rules;
    private final List<Destination> wanted;
    private final boolean through;
    /** The alias that counts as the recipient, if any. */
    private final int passed;

    private final BitSet direct = new BitSet();
    /** The members that would lead to the recipient, or might, if they closed a loop. */
    private final List<Link> ifLooping = new ArrayList<>();

    private long effortLeft = LEAST_EFFORT;

    /** With {@code through}, an alias of that name counts too, and an address in any letter case. */
    ReverseExpansion(AliasTable table, ExpansionRules rules, String recipient, boolean through) {
        this.table = table;
        this.rules = rules;
        this.through = through;
        Link asMember =
                Link.of(table, rules, AliasTable.NONE, new AliasEnt("", List.of(), true), Members.classify(recipient));
        passed = through ? asMember.target() : AliasTable.NONE;
        // A user's own name may have an '@' or a delimiter in it.
        wanted = List.of(asMember.search().otherwise(), new Destination.LocalUser(recipient));
    }

    /** In the order of the table. Call it once. Blocks. */
    List<AliasEnt> reaching() {
        AliasGraph graph = AliasGraph.of(table, rules, this::note);
        AliasGraph parents = graph.reversed();
        BitSet reaching = parents.closure(direct);
        if (!ifLooping.isEmpty()) {
            BitSet looping = graph.leadingToLoops(parents);
            BitSet closing = new BitSet();
            ifLooping.stream().filter(link -> looping.get(link.target())).forEach(link -> closing.set(link.alias()));
            parents.closure(closing).stream()
                    .filter(alias -> !reaching.get(alias) && expandsToRecipient(alias))
                    .forEach(reaching::set);
        }
        return reaching.stream().mapToObj(table::entry).toList();
    }

    private void note(Link link) {
        effortLeft += EFFORT_PER_MEMBER;
        if (!Expansion.namesSomebody(link.member(), link.entry().name())) {
            return;
        }
        if ((passed != AliasTable.NONE && link.target() == passed)
                || (link.isFinal() && isWanted(link.destination()))) {
            direct.set(link.alias());
        } else if (!link.isFinal() && (link.search().passesOver(link.name()) || isWanted(link.destination()))) {
            ifLooping.add(link);
        }
    }

    private boolean expandsToRecipient(int alias) {
        String name = table.entry(alias).name();
        return Expansion.of(name, rules, wantedName -> {
                    AliasEnt found = table.entry(wantedName);
                    effortLeft -= found == null ? 1 : found.members().size();
                    if (effortLeft < 0) {
                        throw new AliasLimitException(
                                "the loops below " + Excerpt.quoted(name)
                                        + " are too tangled to tell which aliases end at the recipient; mend the loops that diagnostics() shows");
                    }
                    return found;
                })
                .stream()
                .anyMatch(this::isWanted);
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
