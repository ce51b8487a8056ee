package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;

import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An include in an included file. */
public final class NestedInclude extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (context.included && member.destination() instanceof Destination.Include) {
            context.report(member, Message.by(Set.of(GLIBC), "does not follow an include in an included file"))
                    .perhaps("move it to the alias");
        }
    }
}
