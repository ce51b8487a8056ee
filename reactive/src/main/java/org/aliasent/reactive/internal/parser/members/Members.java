package org.aliasent.reactive.internal.parser.members;

import java.util.List;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.internal.MemberSyntax;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** Says what members mean, and which of an alias's members get mail. */
public final class Members {

    public static final Destination NOWHERE = new Destination.File("/dev/null");
    /** What {@code :unknown:} gives in an alias with no name. */
    private static final Destination NAMELESS_USER = new Destination.LocalUser("", true);

    private static final MemberSyntax NAMELESS = new MemberSyntax("");
    private static final int MOST_CLASSIFIED_AT_ONCE = 1024;

    private Members() {}

    public static Destination classify(String member) {
        return NAMELESS.classify(member);
    }

    /**
     * The destinations that get an alias's mail: as {@link AliasEnt#destinations()}, but {@code :blackhole:} silences
     * the other members, and they silence {@code :unknown:}. It is lazy, so that a huge alias meets a limit before it
     * fills the heap.
     */
    public static Stream<Destination> inEffect(AliasEnt alias) {
        if (isPlain(alias)) {
            return alias.destinations().stream();
        }
        return writtenInEffect(alias).map(new MemberSyntax(alias.name())::classify);
    }

    /** Whether the alias is short and has none of Exim's items, so that each of its members is in effect. */
    public static boolean isPlain(AliasEnt alias) {
        return alias.members().size() <= MOST_CLASSIFIED_AT_ONCE && !hasColon(alias.members());
    }

    /** The members that {@link #inEffect} classifies, as they were written. */
    public static Stream<String> writtenInEffect(AliasEnt alias) {
        List<String> all = alias.members();
        int refusal = 0;
        while (refusal < all.size() && !takesRestOfEntry(all.get(refusal))) {
            refusal++;
        }
        List<String> before = all.subList(0, refusal);
        if (before.stream().anyMatch(Members::isBlackhole)) {
            return before.stream().filter(Members::isBlackhole).limit(1);
        }
        if (isOnlyUnknown(alias)) {
            return all.stream();
        }
        return Stream.concat(
                before.stream().filter(member -> !isUnknown(member)),
                refusal == all.size()
                        ? Stream.empty()
                        : Stream.of(String.join(", ", all.subList(refusal, all.size()))));
    }

    public static boolean isOnlyUnknown(AliasEnt alias) {
        return alias.members().stream().allMatch(Members::isUnknown);
    }

    /** Whether nobody reads the mail for this destination. */
    public static boolean isLost(Destination destination) {
        return destination.equals(NOWHERE) || destination instanceof Destination.Reject;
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
