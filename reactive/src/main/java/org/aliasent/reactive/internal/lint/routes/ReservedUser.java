package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import java.util.Set;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A final user whose mail Postfix discards. If the accounts are known, no-such-user covers this instead. */
public final class ReservedUser extends Rule.Note implements Rule.OnMember, Rule.OnTidyAlias {

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        for (String member : entry.members()) {
            if (ExpansionRules.startsAsReserved(member)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        if (context.database.localName(member.destination()) != null
                && context.host.accounts() == null
                && NameSearch.ofMember(member.destination(), context.host.rules())
                                .otherwise()
                        instanceof Destination.LocalUser user
                && ExpansionRules.isReserved(user.name())
                && context.alias.isInEffect(member)
                && context.link(member.destination()).isFinal()) {
            context.report(
                            member,
                            Message.by(
                                    Set.of(POSTFIX),
                                    "discards mail for {} unless the host has such an account",
                                    user.name()))
                    .perhaps("name a person instead, which changes who gets mail");
        }
    }
}
