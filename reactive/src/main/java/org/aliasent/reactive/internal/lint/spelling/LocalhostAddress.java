package org.aliasent.reactive.internal.lint.spelling;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.names.Domains;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An address at localhost, when that is not among the local domains. The note is about no server in particular. */
public final class LocalhostAddress extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.destination() instanceof Destination.Address to
                && Domains.folded(to.address()).endsWith("@localhost")
                && context.database.localName(to) == null) {
            context.report(
                            member,
                            Message.of(
                                    "a mail server delivers {} here, but localhost is not among the localDomains",
                                    member.text))
                    .perhaps("add it there, or leave out @localhost");
        }
    }
}
