package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.Set;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** An alias whose name has a domain. */
public final class AddressAsName extends Rule.Note implements Rule.OnName, Rule.OnTidyAlias {

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        return entry.name().indexOf('@') >= 0;
    }

    @Override
    public void onName(Node name, RuleContext context) {
        int at = context.name.lastIndexOf('@');
        if (at >= 0) {
            String bare = context.name.substring(0, at);
            String how = context.database.has(bare)
                    ? "move its members to the alias " + Excerpt.quoted(bare)
                    : "use the part before the '@'";
            Message message = Message.of("the name {} has a domain", context.name)
                    .and(Set.of(POSTFIX, EXIM), "never find(s) it")
                    .andMay(Set.of(SENDMAIL), "never find it, unless the domain is local");
            context.report(name.row, message).perhaps(how + ", which changes who gets mail");
        }
    }
}
