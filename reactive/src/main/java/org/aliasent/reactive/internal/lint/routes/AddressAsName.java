package org.aliasent.reactive.internal.lint.routes;

import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** An alias whose name has a domain. */
public final class AddressAsName extends Rule.Note implements Rule.OnName {

    private static final String EFFECT =
            "the name {}: Postfix and Exim look up no name that has a domain, and Sendmail only one with a local domain";

    @Override
    public void onName(Node name, RuleContext context) {
        int at = context.name.lastIndexOf('@');
        if (at >= 0) {
            String bare = context.name.substring(0, at);
            String how = context.database.has(bare)
                    ? "move its members to the alias " + Excerpt.quoted(bare)
                    : "use the part before the '@'";
            context.report(name.row, EFFECT, context.name)
                    .advise("if the domain is local, " + how + ", which changes who gets mail");
        }
    }
}
