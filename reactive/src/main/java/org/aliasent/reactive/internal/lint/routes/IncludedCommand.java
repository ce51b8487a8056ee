package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A command or file in an included file. */
public final class IncludedCommand extends Rule.Note implements Rule.OnMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (context.included && member.isCommandOrFile() && !context.isMistaken(member)) {
            context.report(member, Message.by(Set.of(POSTFIX), "refuses a command or a file in an included file"))
                    .perhaps("move " + Excerpt.quoted(member.text) + " to the alias");
        }
    }
}
