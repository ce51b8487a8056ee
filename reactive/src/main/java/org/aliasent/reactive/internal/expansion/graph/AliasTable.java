package org.aliasent.reactive.internal.expansion.graph;

import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.names.Query;
import org.jspecify.annotations.Nullable;

/** The aliases that lookups can find, numbered from zero in their order. */
public interface AliasTable {

    int NONE = -1;

    int size();

    AliasEnt entry(int alias);

    /** The number of the alias with this name, or {@link #NONE}. */
    int find(String name);

    /** The alias that gets the mail for a name that is asked about, which may be the catch-all; or {@link #NONE}. */
    default int serving(Query query) {
        return query.search().names().stream()
                .mapToInt(this::find)
                .filter(alias -> alias != NONE)
                .findFirst()
                .orElse(NONE);
    }

    /** Whether the two aliases have the same name and members. */
    default boolean isSame(int alias, AliasTable other, int otherAlias) {
        return entry(alias).equals(other.entry(otherAlias));
    }

    default @Nullable AliasEnt entry(String name) {
        int alias = find(name);
        return alias == NONE ? null : entry(alias);
    }
}
