package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.expansion.NameSearch;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** An alias that names itself where Postfix forwards, rather than delivers. */
final class ForwardedSelf extends Rule {

    ForwardedSelf() {
        super(Kind.note("forwarded-self", POSTFIX));
    }

    @Override
    public boolean seesOrdinaryText() {
        return true;
    }

    @Override
    public void onMember(Written member) {
        if (member.includeDepth() > 0 && !member.isSpecial() && namesItsOwnAlias(member)) {
            member.report(
                    kind(),
                    () -> "Postfix forwards included members, so " + Excerpt.quoted(member.text())
                            + " comes back to its own alias as a loop; move it to the alias");
        }
    }

    private static boolean namesItsOwnAlias(Written member) {
        Destination unescaped = member.destination() instanceof Destination.LocalUser user
                ? new Destination.LocalUser(user.name())
                : member.destination();
        return NameSearch.ofMember(unescaped, member.site().rules()).names().stream()
                .map(AsciiCase::fold)
                .anyMatch(AsciiCase.fold(member.alias().name())::equals);
    }

    @Override
    public void onLink(Link link, Checked database) {
        if (database.unescaped(link).target() == link.alias()
                && database.has("owner-" + link.entry().name())
                && !Members.isOnlyUnknown(link.entry())) {
            database.report(
                    link.alias(),
                    kind(),
                    () -> "Postfix forwards the members of an alias that has an owner- alias, so "
                            + Excerpt.quoted(link.member().value()) + " comes back as a loop; rename "
                            + Excerpt.quoted("owner-" + link.entry().name()) + ", which changes who gets its bounces");
        }
    }
}
