package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** The '!' and '%' of UUCP and source routes. */
public final class RoutingCharacter extends Rule.Note implements Rule.OnName, Rule.OnUnusualMember {

    private static final String EFFECT = "take(s) '!' and '%' for a route to another host";
    private static final Misreadings TABLE = new Misreadings()
            .when(Part.NAME, "[!%]")
            .then(EFFECT, POSTFIX, SENDMAIL)
            .when(Part.LOCAL_NAME, "[!%]")
            .then(EFFECT, POSTFIX, SENDMAIL);

    @Override
    public void onName(Node name, RuleContext context) {
        if (context.name.contains("!") || context.name.contains("%")) {
            TABLE.check(name, context);
        }
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        if (!member.text.contains("!") && !member.text.contains("%")) {
            return;
        }
        // The address that Postfix and Sendmail make of host!user or user%host.
        String routed = member.destination()
                .value()
                .replaceFirst("([^!%@]+)!([^!%@]+)", "$2@$1")
                .replace('%', '@');
        TABLE.check(member, context).ifPresent(fault -> fault.suggest(routed));
        String foreign = Part.FOREIGN_LOCAL_PART.of(member, context.host);
        if (foreign != null && foreign.matches("(?s)[^\"]*[!%].*")) {
            // This note is about no server in particular, since this host's server only passes the address on.
            context.report(
                            member,
                            Message.of(
                                    "{}: the mail server of that domain may take '!' and '%' for a route", member.text))
                    .perhaps(Misreadings.NO_SPELLING);
        }
    }
}
