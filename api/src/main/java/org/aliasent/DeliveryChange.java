package org.aliasent;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the mail for one alias moves between two databases. */
public final class DeliveryChange {

    private final String name;
    private final List<Destination> gained;
    private final List<Destination> lost;
    private final String kind;

    /** Makes a change of an alias that both databases have. Copies the lists. */
    public DeliveryChange(String name, List<Destination> gained, List<Destination> lost) {
        this(name, gained, lost, "modified");
    }

    /** Makes a change of the given {@link #kind()}. Copies the lists. */
    public DeliveryChange(String name, List<Destination> gained, List<Destination> lost, String kind) {
        this.kind = Objects.requireNonNull(kind, "kind");
        this.name = Objects.requireNonNull(name, "name");
        this.gained = List.copyOf(gained);
        this.lost = List.copyOf(lost);
    }

    /** The alias's name, as the later database spells it if it has the alias. */
    @JsonProperty
    public String name() {
        return name;
    }

    /** The destinations that get the alias's mail only in the later database. */
    @JsonProperty
    public List<Destination> gained() {
        return gained;
    }

    /** The destinations that got the alias's mail only in the earlier database. */
    @JsonProperty
    public List<Destination> lost() {
        return lost;
    }

    /**
     * {@code added} if only the later database has the alias, {@code removed} if only the earlier has it, and else
     * {@code modified}, also if the edit was to an alias that it leads to. It does not count in {@link #equals}.
     */
    @JsonProperty
    public String kind() {
        return kind;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeliveryChange that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<@Nullable Object> parts() {
        return Arrays.asList(name, gained, lost);
    }

    @Override
    public String toString() {
        return "DeliveryChange[name=" + name + ", kind=" + kind + ", gained=" + gained + ", lost=" + lost + "]";
    }
}
