package org.aliasent;

import java.util.Objects;

/** A difference in what a lookup answers between two versions of a database. */
public sealed interface AliasChange {

    /** The name of the alias, as its latest version spells it. */
    String name();

    /** A word for the type: {@code added}, {@code removed} or {@code modified}. */
    String kind();

    /**
     * A name that had no alias now has one.
     *
     * @param entry the new entry
     */
    record Added(AliasEnt entry) implements AliasChange {
        /** Rejects null. */
        public Added {
            Objects.requireNonNull(entry, "entry");
        }

        @Override
        public String name() {
            return entry.name();
        }

        @Override
        public String kind() {
            return "added";
        }
    }

    /**
     * An alias is gone.
     *
     * @param entry the entry as it last was
     */
    record Removed(AliasEnt entry) implements AliasChange {
        /** Rejects null. */
        public Removed {
            Objects.requireNonNull(entry, "entry");
        }

        @Override
        public String name() {
            return entry.name();
        }

        @Override
        public String kind() {
            return "removed";
        }
    }

    /**
     * An alias has other members, another order of members, or its name in other letter case.
     *
     * @param before the entry as it was
     * @param after the entry as it is
     */
    record Modified(AliasEnt before, AliasEnt after) implements AliasChange {
        /** Rejects null. */
        public Modified {
            Objects.requireNonNull(before, "before");
            Objects.requireNonNull(after, "after");
        }

        @Override
        public String name() {
            return after.name();
        }

        @Override
        public String kind() {
            return "modified";
        }
    }
}
