package org.aliasent.reactive.internal.lint.mistakes;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.expansion.NameSearch;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Site;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.threads.Task;
import org.jspecify.annotations.Nullable;

/** A final local user who has no account. */
final class NoSuchUser extends Rule {

    private static final AliasEnt NOBODY = new AliasEnt("", List.of(), true);

    private final List<Written> suspects = new ArrayList<>();

    NoSuchUser() {
        super(Kind.warning("no-such-user"));
    }

    @Override
    public boolean seesOrdinaryText() {
        return true;
    }

    /** From the parser, which knows the member's own line. */
    @Override
    public void onMember(Written member) {
        if (member.site().accounts() == null || member.isSpecial() || !member.wants(kind())) {
            return;
        }
        NameSearch search =
                NameSearch.ofMember(member.destination(), member.site().rules());
        if (search.otherwise() instanceof Destination.LocalUser) {
            suspects.add(member);
        }
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        NearestName nearest = null;
        for (Written member : suspects) {
            Task.stopIfCancelled();
            int alias = database.aliases().find(member.alias().name());
            Link link = Link.of(database.aliases(), database.site().rules(), alias, NOBODY, member.destination());
            if (isMissing(link, database.site())) {
                NearestName names = nearest == null ? new NearestName(database) : nearest;
                nearest = names;
                member.report(
                        kind(),
                        () -> describe(
                                link,
                                names.to(
                                        link.destination().value(),
                                        member.alias().name())));
            }
        }
    }

    private static boolean isMissing(Link link, Site site) {
        return site.accounts() != null
                && link.isFinal()
                && link.destination() instanceof Destination.LocalUser user
                && !site.hasAccount(user.name());
    }

    private static String describe(Link link, @Nullable String near) {
        boolean isAlias =
                link.target() != AliasTable.NONE || link.search().names().isEmpty();
        return Excerpt.quoted(link.destination().value())
                + (isAlias ? " stands for the user here, but has no account; " : " is no alias and no account; ")
                + (near == null ? "correct it, or remove it" : "perhaps " + Excerpt.quoted(near) + " was meant");
    }

    @Override
    public boolean objectsTo(Link guess, Checked database, AliasGraph graph) {
        return isMissing(guess, database.site());
    }
}
