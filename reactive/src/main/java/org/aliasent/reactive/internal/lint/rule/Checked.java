package org.aliasent.reactive.internal.lint.rule;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.expansion.IndexTable;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/**
 * The database that is being checked.
 *
 * @param files the aliases files, without their includes
 */
public record Checked(IndexTable aliases, List<Input> files, Site site, Findings findings) {

    public boolean has(String name) {
        return aliases.find(name) != AliasTable.NONE;
    }

    public String nameOf(int alias) {
        return aliases.place(alias).name();
    }

    public void report(int alias, Kind kind, Supplier<String> message) {
        report(alias, kind, kind.misreaders(), message);
    }

    public void report(int alias, Kind kind, Set<Program> misreaders, Supplier<String> message) {
        Place place = aliases.place(alias);
        findings.add(place.file(), place.line(), kind, misreaders, null, message);
    }

    /** The name that a member has on this host, or null if it is no local recipient. */
    public @Nullable String localName(Destination member) {
        if (member instanceof Destination.LocalUser) {
            return member.value();
        }
        return member instanceof Destination.Address ? site.rules().localName(member.value()) : null;
    }

    /** Where the member would lead without its backslash. */
    public Link unescaped(Link link) {
        return link.member() instanceof Destination.LocalUser user && user.escaped()
                ? Link.of(aliases, site.rules(), link.alias(), link.entry(), new Destination.LocalUser(user.name()))
                : link;
    }

    Checked reportingTo(Findings other) {
        return new Checked(aliases, files, site, other);
    }
}
