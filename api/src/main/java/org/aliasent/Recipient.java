package org.aliasent;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of mail for one recipient: whether to accept it, and where to deliver it.
 *
 * <p>Jackson writes the components and the {@link #refusal()}, and reads that back.
 *
 * @param match what takes the mail
 * @param name the local name in the letter case that was asked for, without quotes, domain or extension. It is the whole
 *     address if that is in no local domain, and empty if its syntax is bad.
 * @param extension what follows the delimiter, as {@code cron} does in {@code root+cron}; null if nothing does, or if an
 *     alias or account has the whole name. The sender chose it, so check it before you make a path of it.
 * @param destinations where the mail ends up; none for an unknown name
 */
public record Recipient(Match match, String name, @Nullable String extension, List<Destination> destinations) {

    /** What takes a recipient's mail. For a local name, the first three are tried in this order. */
    public enum Match {
        /** An alias. */
        ALIAS,
        /** An account, or the postmaster. If the accounts are not known, any local name that nothing else takes. */
        USER,
        /** The catch-all alias. */
        CATCH_ALL,
        /** Nobody: the accounts lack the name, or its syntax is bad. */
        UNKNOWN,
        /** Another host. There is no refusal, so a server that relays for nobody must refuse this itself. */
        FOREIGN
    }

    /** Rejects null, and copies the list. */
    public Recipient {
        Objects.requireNonNull(match, "match");
        Objects.requireNonNull(name, "name");
        destinations = List.copyOf(destinations);
    }

    /**
     * Why the mail would reach nobody, or null if it reaches someone. The code is 501 for bad syntax, and 550 for an
     * unknown name or an alias that names nobody. Of an alias that has only refusals, a temporary one comes first.
     */
    @JsonProperty
    public Destination.@Nullable Reject refusal() {
        if (match == Match.UNKNOWN) {
            return new Destination.Reject(
                    name.isEmpty() ? "501 5.1.3 Bad recipient address syntax" : "550 5.1.1 User unknown");
        }
        Destination.Reject refusal = null;
        for (Destination destination : destinations) {
            if (!(destination instanceof Destination.Reject reject)) {
                return null;
            }
            refusal = refusal == null || (reject.temporary() && !refusal.temporary()) ? reject : refusal;
        }
        return refusal != null ? refusal : new Destination.Reject("550 5.2.4 The alias names nobody");
    }

    /** Lets Jackson read what it has written. The refusal follows from the components. */
    @JsonSetter
    @SuppressWarnings({"UnusedMethod", "UnusedVariable"})
    private void refusal(@Nullable Object derived) {}
}
