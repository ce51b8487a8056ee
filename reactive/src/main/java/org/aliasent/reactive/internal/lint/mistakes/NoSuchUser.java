package org.aliasent.reactive.internal.lint.mistakes;

import java.util.function.Supplier;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.jspecify.annotations.Nullable;

/** A final local user who has no account. */
public final class NoSuchUser extends Rule.Warning implements Rule.OnMember, Rule.OnTidyAlias {

    private @Nullable NearestName nearest;

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        return database.host.accounts() != null;
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        if (context.host.accounts() == null || member.isSpecial() || context.isMistaken(member)) {
            return;
        }
        Link link = context.link(member.destination());
        if (link.isFinal()
                && link.destination() instanceof Destination.LocalUser user
                && !context.host.hasAccount(user.name())) {
            boolean isAlias = !link.name().isEmpty() || link.search().names().isEmpty();
            String message = isAlias
                    ? "{} stands for the user here, but has no account; perhaps {}"
                    : "{} is no alias and no account; perhaps {}";
            // The search for a near name is made only if the message is shown.
            context.report(member, Message.of(message, user.name(), (Supplier<String>)
                    () -> advice(user.name(), context)));
        }
    }

    private String advice(String user, RuleContext context) {
        nearest = nearest == null ? new NearestName(context.database) : nearest;
        String near = nearest.to(user, context.name);
        return near == null ? "correct it, or remove it" : Excerpt.quoted(near) + " was meant";
    }
}
