package org.aliasent.reactive.internal.expansion.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.Recipient;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/**
 * A name that a caller asks about. Unlike a member, it may be a foreign address that an alias is named after, or a
 * case for the catch-all.
 *
 * @param text as it was asked
 * @param member the same as a member
 * @param local its name on this host, with any extension; null if it is foreign
 * @param hasCatchAll whether the search ends with the catch-all
 */
public record Query(
        String text, Destination member, @Nullable String local, NameSearch search, boolean hasCatchAll) {

    /** For a recipient as a sender or a user writes it. */
    public static Query of(String text, ExpansionRules rules) {
        String address = Envelope.address(text);
        Query query = of(text, address, rules);
        return text.equals(address) || !Envelope.isBare(text) ? query : query.afterItsText();
    }

    /** The name of an alias may have outer blanks or quotes of its own, as it does for glibc. */
    private Query afterItsText() {
        List<String> names =
                Stream.concat(Stream.of(text), search.names().stream()).toList();
        return new Query(text, member, local, new NameSearch(names, search.otherwise()), hasCatchAll);
    }

    /** For the name of an alias, in which a bracket is just a letter. */
    public static Query ofAlias(String name, ExpansionRules rules) {
        return of(name, name, rules);
    }

    private static Query of(String text, String address, ExpansionRules rules) {
        boolean hasDomain = address.indexOf('@') >= 0;
        Destination member = hasDomain ? new Destination.Address(address) : new Destination.LocalUser(address);
        NameSearch own = NameSearch.ofMember(member, rules);
        if (own.names().isEmpty()) {
            return new Query(text, member, null, new NameSearch(List.of(address), member), false);
        }
        String local = hasDomain ? Objects.requireNonNull(rules.localName(address)) : address;
        String catchAll = rules.catchAll();
        if (catchAll == null || rules.hasAccount(own.otherwise().value())) {
            return new Query(text, member, local, own, false);
        }
        List<String> names = new ArrayList<>(own.names());
        names.add(catchAll);
        return new Query(text, member, local, new NameSearch(names, own.otherwise()), true);
    }

    /** The verdict, given the name of the search that proved to be an alias, if one did, and the walk's destinations. */
    public Recipient toRecipient(@Nullable String alias, List<Destination> destinations, ExpansionRules rules) {
        Recipient.Match match = matchOf(alias, rules);
        String name =
                local == null ? member.value() : nameOf(local, match == Recipient.Match.ALIAS ? alias : null, rules);
        String extension =
                local != null && local.length() > name.length() + 1 ? local.substring(name.length() + 1) : null;
        // The name of an alias or account is never bad syntax, even if it lacks the quotes that it needs.
        boolean known = extension == null && (match == Recipient.Match.ALIAS || rules.hasAccount(name));
        // A server that is given such a local name would take its quoted @ for a route.
        boolean hidesARoute = !known && local != null && local.indexOf('@') >= 0;
        if (hidesARoute || !Envelope.isWellFormed(text, known)) {
            return new Recipient(Recipient.Match.UNKNOWN, "", null, List.of());
        }
        Recipient recipient =
                new Recipient(match, name, extension, match == Recipient.Match.UNKNOWN ? List.of() : destinations);
        return local != null && AsciiCase.fold(local).equals("postmaster") ? neverRefused(recipient) : recipient;
    }

    /** RFC 5321 has every server accept mail for the postmaster, also one whose catch-all refuses. */
    private static Recipient neverRefused(Recipient postmaster) {
        Destination.Reject refusal = postmaster.refusal();
        return refusal == null || refusal.temporary()
                ? postmaster
                : new Recipient(
                        Recipient.Match.USER,
                        postmaster.name(),
                        null,
                        List.of(new Destination.LocalUser(postmaster.name())));
    }

    private Recipient.Match matchOf(@Nullable String alias, ExpansionRules rules) {
        if (alias != null) {
            boolean onlyAsTheCatchAll = hasCatchAll
                    && search.names().indexOf(alias) == search.names().size() - 1;
            return onlyAsTheCatchAll ? Recipient.Match.CATCH_ALL : Recipient.Match.ALIAS;
        }
        if (local == null) {
            return Recipient.Match.FOREIGN;
        }
        boolean isUser =
                rules.accounts() == null || rules.hasAccount(search.otherwise().value());
        return isUser ? Recipient.Match.USER : Recipient.Match.UNKNOWN;
    }

    /** The local name, less the extension unless the alias or account that takes the mail has that in its name. */
    private String nameOf(String whole, @Nullable String alias, ExpansionRules rules) {
        if (alias == null) {
            return search.otherwise().value();
        }
        if (alias.equals(text) && Envelope.isBare(text)) {
            return text;
        }
        boolean hasItWhole = alias.equals(whole) || alias.startsWith(whole + "@");
        return hasItWhole ? whole : Objects.requireNonNull(rules.baseName(whole));
    }
}
