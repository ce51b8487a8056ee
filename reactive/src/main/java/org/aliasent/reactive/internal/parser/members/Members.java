package org.aliasent.reactive.internal.parser.members;

import java.util.List;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** One syntax for members: the library asks the same question that users ask of an entry. */
public final class Members {

    private static final Destination NOWHERE = new Destination.File("/dev/null");
    /** What {@code :unknown:} gives in an alias with no name. */
    private static final Destination NAMELESS_USER = new Destination.LocalUser("", true);

    private static final int MOST_CLASSIFIED_AT_ONCE = 1024;

    private Members() {}

    public static Destination classify(String member) {
        return new AliasEnt("", List.of(member), true).destinations().get(0);
    }

    /**
     * The destinations that get an alias's mail: as {@link AliasEnt#destinations()}, but {@code :blackhole:} silences
     * the other members, and they silence {@code :unknown:}. It is lazy, so that a huge alias meets a limit before it
     * fills the heap.
     */
    public static Stream<Destination> inEffect(AliasEnt alias) {
        List<String> all = alias.members();
        if (all.size() <= MOST_CLASSIFIED_AT_ONCE && !hasColon(all)) {
            return alias.destinations().stream();
        }
        int refusal = 0;
        while (refusal < all.size() && !takesRestOfEntry(all.get(refusal))) {
            refusal++;
        }
        List<String> before = all.subList(0, refusal);
        if (before.stream().anyMatch(Members::isBlackhole)) {
            return Stream.of(NOWHERE);
        }
        if (all.stream().allMatch(Members::isUnknown)) {
            return alias.destinations().stream();
        }
        return Stream.concat(
                before.stream().filter(member -> !isUnknown(member)).map(Members::classify),
                new AliasEnt(alias.name(), all.subList(refusal, all.size()), true).destinations().stream());
    }

    private static boolean hasColon(List<String> members) {
        for (String member : members) {
            if (member.indexOf(':') >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether this is a {@code :fail:} or {@code :defer:} whose text goes on past commas. */
    private static boolean takesRestOfEntry(String member) {
        return member.stripLeading().startsWith(":") && classify(member) instanceof Destination.Reject;
    }

    public static boolean isBlackhole(String member) {
        return mentions(":blackhole:", member) && classify(member).equals(NOWHERE);
    }

    public static boolean isUnknown(String member) {
        return mentions(":unknown:", member) && classify(member).equals(NAMELESS_USER);
    }

    private static boolean mentions(String item, String member) {
        return member.indexOf(':') >= 0 && AsciiCase.fold(member).contains(item);
    }
}
