package org.aliasent.reactive.internal.lint.spelling;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** An address at localhost, when that is not among the local domains. It is about no server in particular. */
final class LocalhostAddress extends Rule {

    LocalhostAddress() {
        super(Kind.note("localhost-address"));
    }

    @Override
    public void onMember(Written member) {
        if (member.destination() instanceof Destination.Address to
                && ExpansionRules.domain(to.address()).endsWith("@localhost")
                && member.site().rules().localName(to.address()) == null) {
            member.report(
                    kind(),
                    () -> "Postfix, Exim and Sendmail deliver " + Excerpt.quoted(member.text())
                            + " here, but localhost is not among the localDomains; add it there, or leave out @localhost");
        }
    }
}
