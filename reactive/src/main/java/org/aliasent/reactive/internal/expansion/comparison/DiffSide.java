package org.aliasent.reactive.internal.expansion.comparison;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.expansion.names.Query;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** One of two databases that are compared. An alias that is {@link AliasTable#NONE} has no members. */
public record DiffSide(AliasTable table, ExpansionRules rules) {

    String nameOf(int alias) {
        return table.entry(alias).name();
    }

    void forEachLink(int alias, Consumer<Link> action) {
        if (alias != AliasTable.NONE) {
            Link.forEach(table, rules, alias, link -> {
                if (Expansion.namesSomebody(link.member(), link.entry().name(), rules)) {
                    action.accept(link);
                }
            });
        }
    }

    /** The alias's links, by a key that is equal on both sides if they lead to the same destination or alias. */
    Map<String, Link> membersOf(int alias) {
        Map<String, Link> members = new HashMap<>();
        forEachLink(
                alias,
                link -> members.put(
                        link.isFinal() ? Expansion.identity(link.destination()) : ">" + AsciiCase.fold(link.name()),
                        link));
        return members;
    }

    /** The alias that gets the mail for a name that is asked about, or {@link AliasTable#NONE}. */
    int serving(String name) {
        return table.serving(Query.ofAlias(name, rules));
    }
}
