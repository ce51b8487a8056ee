package org.aliasent.reactive.internal.lint.spelling;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An include by a relative path. */
public final class RelativeInclude extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.destination() instanceof Destination.Include include
                && include.path().matches("(?s)[^/].*")) {
            context.report(
                            member,
                            "glibc looks for {} in the working directory, and the mail servers refuse it",
                            include.path())
                    .advise("write an absolute path");
        }
    }
}
