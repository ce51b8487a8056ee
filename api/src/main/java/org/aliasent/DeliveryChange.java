package org.aliasent;

import java.util.List;
import java.util.Objects;

/**
 * How the mail for one alias moves between two databases.
 *
 * @param name the alias's name, as the later database spells it if it has the alias
 * @param gained the destinations that get the alias's mail only in the later database
 * @param lost the destinations that got the alias's mail only in the earlier database
 * @param kind {@code added} if only the later database has the alias, and {@code removed} if only the earlier has it.
 *     Otherwise it is {@code modified}, even if the edit was to an alias that this one leads to.
 */
public record DeliveryChange(String name, List<Destination> gained, List<Destination> lost, String kind) {

    /** Rejects null, and copies the lists. */
    public DeliveryChange {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(kind, "kind");
        gained = List.copyOf(gained);
        lost = List.copyOf(lost);
    }
}
