package org.aliasent;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.util.Objects;

/**
 * A difference in what a lookup answers between two versions of a database.
 *
 * <p>Jackson writes the record's components and its {@code kind}, and reads that back.
 */
public sealed interface AliasChange {

    /** The name of the alias, as its latest version spells it. */
    String name();

    /** A word for the type: {@code added}, {@code removed} or {@code modified}. */
    @JsonProperty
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

    @JsonCreator
    @SuppressWarnings("UnusedMethod")
    private static AliasChange fromJson(Json.ChangeFields json) {
        return json.toChange();
    }

    /** Jackson calls this when it reads JSON as one of the records, whose constructors take no kind. */
    @JsonSetter
    @SuppressWarnings("UnusedMethod")
    private void kind(String kind) {
        Json.requireKind(kind(), kind);
    }
}
