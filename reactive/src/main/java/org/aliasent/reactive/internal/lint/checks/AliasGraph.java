package org.aliasent.reactive.internal.lint.checks;

import java.util.Iterator;
import java.util.function.Consumer;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.expansion.NameSearch;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Task;
import org.jspecify.annotations.Nullable;

/** The aliases of an index, and which of them each member leads to. */
record AliasGraph(AliasIndex index, ExpansionRules rules) {

    void forEachAlias(Consumer<Place> action) {
        index.places().forEach(action);
    }

    Iterator<Destination> membersOf(Place alias) {
        Task.stopIfCancelled();
        return Members.inEffect(alias.entry()).iterator();
    }

    @Nullable
    Place named(String name) {
        return index.placeOf(name);
    }

    /** The alias that this member of {@code from} leads to, which may be {@code from} itself. */
    @Nullable
    Place target(Place from, Destination member) {
        NameSearch.Hit<Place> hit = NameSearch.ofMember(member, rules).firstAlias(this::named, from);
        return hit == null ? null : hit.alias();
    }
}
