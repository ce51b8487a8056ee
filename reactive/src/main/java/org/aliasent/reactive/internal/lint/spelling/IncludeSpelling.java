package org.aliasent.reactive.internal.lint.spelling;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An include that is not written {@code :include:PATH}. */
public final class IncludeSpelling extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.destination() instanceof Destination.Include include
                && !member.text.equals(PortableForm.plainest(include))) {
            String who = member.text.matches(":include:[^\"]*|\":include:[^\"]*\"") ? "glibc" : "glibc and Exim";
            Fault fault =
                    context.report(member, who + " cannot follow {}", member).suggest(PortableForm.plainest(include));
            fault.advise("write :include:/path in lower case, with an absolute path that needs no quotes").respells =
                    true;
        }
    }
}
