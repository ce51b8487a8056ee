package org.aliasent.reactive.internal.expansion.names;

import java.util.ArrayList;
import java.util.List;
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
        return local == null ? new NameSearch(List.of(), member) : ofLocal(local, member.value(), rules);
    }

    /** {@code address} is the local address that the name comes from, if any. */
    private static NameSearch ofLocal(String name, @Nullable String address, ExpansionRules rules) {
        String base = name.indexOf('@') < 0 ? rules.baseName(name) : null;
        List<String> bare = base == null ? List.of(name) : List.of(name, base);
        // Postfix splits the account mary-jane too, and so gives her mail to mary.
        Destination user = new Destination.LocalUser(base == null || rules.hasAccount(name) ? name : base);
        if (address == null) {
            return new NameSearch(bare, user);
        }
        List<String> domains = Domains.spellings(address.substring(address.lastIndexOf('@') + 1));
        List<String> names = new ArrayList<>();
        bare.forEach(each -> domains.forEach(domain -> names.add(each + "@" + domain)));
        names.addAll(bare);
        return new NameSearch(names, user);
    }

    /** Whether the search goes on past this name when its alias is being expanded already. */
    public boolean passesOver(String name) {
        return name.indexOf('@') >= 0 && !name.equals(names.get(names.size() - 1));
    }
}
