package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;

import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An include by a relative path. */
public final class RelativeInclude extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.destination() instanceof Destination.Include include
                && include.path().matches("(?s)[^/].*")) {
            Message message = Message.of("{} is a relative path", include.path())
                    .and(Set.of(GLIBC), "looks for it in the working directory")
                    .and(Program.SERVERS, "refuse(s) it");
            context.report(member, message).perhaps("write an absolute path");
        }
    }
}
