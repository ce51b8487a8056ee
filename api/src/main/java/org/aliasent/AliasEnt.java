package org.aliasent;

import java.util.List;
import java.util.Objects;
import org.aliasent.internal.MemberSyntax;
import org.jspecify.annotations.Nullable;

/**
 * One alias: C's {@code struct aliasent}. Deeply immutable.
 *
 * @param name the name, in the letter case of the database
 * @param members the recipients as they were written, in order
 * @param local true for an entry from a file; otherwise what its service says
 */
public record AliasEnt(String name, List<String> members, boolean local) {

    /** Copies {@code members}. Neither the name nor any member may be null. */
    public AliasEnt {
        Objects.requireNonNull(name, "name");
        members = List.copyOf(members);
    }

    /**
     * The members, classified and unquoted: one destination for each, in order. The exception is an unquoted {@code
     * :fail:} or {@code :defer:}, whose text takes in all members after it. Nothing is looked up.
     */
    public List<Destination> destinations() {
        return new MemberSyntax(name).classify(members);
    }

    /**
     * Compares the components. It is written out because Kotlin 1.9 with strict JSpecify cannot see the implicit one,
     * and so refuses {@code entry != null}.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AliasEnt that
                && name.equals(that.name)
                && members.equals(that.members)
                && local == that.local;
    }

    @Override
    public int hashCode() {
        return (name.hashCode() * 31 + members.hashCode()) * 31 + Boolean.hashCode(local);
    }
}
