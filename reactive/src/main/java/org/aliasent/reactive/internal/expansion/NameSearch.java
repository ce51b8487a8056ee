package org.aliasent.reactive.internal.expansion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.jspecify.annotations.Nullable;

/**
 * The one rule for which aliases a recipient tries. The first of {@code names} that is an alias gets the mail.
 *
 * <p>For {@code ann+x@local} they are {@code ann+x@local}, {@code ann@local}, {@code ann+x} and {@code ann}. An alias
 * that is being expanded already is passed over if its name has the domain, and is the user of that name otherwise.
 *
 * @param otherwise where the mail goes if none of the names is an alias
 */
public record NameSearch(List<String> names, Destination otherwise) {

    /** The search for a member. It has no names if the member is foreign, escaped, or no recipient. */
    public static NameSearch ofMember(Destination member, ExpansionRules rules) {
        if (member instanceof Destination.LocalUser user) {
            return user.escaped()
                    ? new NameSearch(List.of(), new Destination.LocalUser(user.name()))
                    : ofLocal(user.name(), null, rules);
        }
        String local = member instanceof Destination.Address ? rules.localName(member.value()) : null;
        return local == null ? new NameSearch(List.of(), member) : ofLocal(local, domainOf(member.value()), rules);
    }

    /**
     * The search for a name that a caller asks about. Unlike with a member, a foreign address may be the name of an
     * alias, and a local name may go to the catch-all.
     */
    public static NameSearch ofQuery(String name, ExpansionRules rules) {
        NameSearch search =
                name.indexOf('@') < 0 ? ofLocal(name, null, rules) : ofMember(new Destination.Address(name), rules);
        if (search.names().isEmpty()) {
            return new NameSearch(List.of(name), search.otherwise());
        }
        String catchAll = rules.catchAll();
        return catchAll == null
                ? search
                : new NameSearch(
                        Stream.concat(search.names().stream(), Stream.of(catchAll))
                                .toList(),
                        search.otherwise());
    }

    /** Whether the search goes on past this name when its alias is being expanded already. */
    boolean passesOver(String name) {
        return name.indexOf('@') >= 0 && !name.equals(names.get(names.size() - 1));
    }

    private static NameSearch ofLocal(String name, @Nullable String domain, ExpansionRules rules) {
        String base = name.indexOf('@') < 0 ? rules.baseName(name) : null;
        List<String> bare = base == null ? List.of(name) : List.of(name, base);
        Destination user = new Destination.LocalUser(base == null ? name : base);
        if (domain == null) {
            return new NameSearch(bare, user);
        }
        List<String> names = new ArrayList<>();
        bare.forEach(each -> names.add(each + "@" + domain));
        names.addAll(bare);
        return new NameSearch(names, user);
    }

    private static String domainOf(String address) {
        return ExpansionRules.domain(address.substring(address.lastIndexOf('@') + 1));
    }
}
