package org.aliasent.cli.review;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.cli.io.Text;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.MailServer;
import org.jspecify.annotations.Nullable;

/** Two versions of a file, and the mail that moves between them. The rest is found out when it is asked for. */
public record Review(FileVersion before, FileVersion after, List<DeliveryChange> moves) {

    public static Review of(FileVersion before, FileVersion after) {
        return new Review(
                before,
                after,
                Objects.requireNonNull(before.aliases()
                        .deliveryChangesTo(after.aliases())
                        .collectList()
                        .block()));
    }

    /** Fails if that side has content and yet no alias. */
    public boolean isEmpty(FileVersion side) {
        return moves.stream().noneMatch(change -> change.kind().equals("modified")) && side.isEmpty();
    }

    public List<DiagnosticChange> diagnostics(@Nullable MailServer server) {
        return DiagnosticChange.in(this, server);
    }

    /** False for an alias that only leads to the edit. */
    public boolean isEdited(DeliveryChange change) {
        return !before.aliases()
                .byName(change.name())
                .blockOptional()
                .equals(after.aliases().byName(change.name()).blockOptional());
    }

    /**
     * Those who get the mail of an alias only on the side that lacks it, if they exist.
     *
     * @param kind {@code added} or {@code removed}
     */
    public List<String> possibleOwners(String kind) {
        Aliases lacking = (kind.equals("added") ? before : after).aliases();
        Aliases having = (kind.equals("added") ? after : before).aliases();
        return moves.stream()
                .filter(change -> change.kind().equals(kind)
                        && (kind.equals("added") ? change.lost() : change.gained()).isEmpty())
                .flatMap(change -> {
                    List<Destination> own = expand(lacking, change.name());
                    return own.size() == 1 && !has(expand(having, change.name()), own.get(0))
                            ? own.stream()
                            : Stream.empty();
                })
                .map(Destination::value)
                .distinct()
                .toList();
    }

    private static List<Destination> expand(Aliases aliases, String name) {
        return Objects.requireNonNull(aliases.expand(name).collectList().block());
    }

    private static boolean has(List<Destination> all, Destination one) {
        return all.stream()
                .anyMatch(to -> to.value().equalsIgnoreCase(one.value())
                        && Text.identity(to).equals(Text.identity(one)));
    }
}
