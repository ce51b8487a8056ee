package org.aliasent.reactive.internal.expansion.graph;

import java.util.List;
import java.util.function.Consumer;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/**
 * Where one member of an alias leads.
 *
 * @param target the alias that gets its mail, which may be {@code alias} itself; or {@link AliasTable#NONE}
 * @param name the name by which the target was found, or empty
 */
public record Link(int alias, AliasEnt entry, Destination member, NameSearch search, int target, String name) {

    public static Link of(AliasTable table, ExpansionRules rules, int alias, AliasEnt entry, Destination member) {
        NameSearch search = NameSearch.ofMember(member, rules);
        for (String name : search.names()) {
            int target = table.find(name);
            if (target != AliasTable.NONE && !(target == alias && search.passesOver(name))) {
                return new Link(alias, entry, member, search, target, name);
            }
        }
        return new Link(alias, entry, member, search, AliasTable.NONE, "");
    }

    public static void forEach(AliasTable table, ExpansionRules rules, int alias, Consumer<Link> action) {
        BlockingCall.stopIfCancelled();
        AliasEnt entry = table.entry(alias);
        if (Members.isPlain(entry)) {
            for (Destination member : entry.destinations()) {
                action.accept(of(table, rules, alias, entry, member));
            }
        } else {
            Members.inEffect(entry).forEach(member -> action.accept(of(table, rules, alias, entry, member)));
        }
    }

    /** Whether the member leads to no other alias. */
    public boolean isFinal() {
        return target == AliasTable.NONE || target == alias;
    }

    /** Where the mail goes if the target is being expanded already; null if that may be another alias. */
    @Nullable
    Destination ifClosingALoop(AliasTable table) {
        if (!search.passesOver(name)) {
            return destination();
        }
        List<String> further = search.names()
                .subList(search.names().indexOf(name) + 1, search.names().size());
        return further.stream().allMatch(each -> table.find(each) == AliasTable.NONE) ? search.otherwise() : null;
    }

    /** Where the mail goes if the link is final, or closes a loop. */
    public Destination destination() {
        return target == AliasTable.NONE ? search.otherwise() : new Destination.LocalUser(name);
    }
}
