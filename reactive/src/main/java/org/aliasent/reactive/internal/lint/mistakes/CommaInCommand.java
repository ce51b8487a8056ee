package org.aliasent.reactive.internal.lint.mistakes;

import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.CommandEnds;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An unquoted command that seems to go on past its comma, as {@code |/bin/notify --to ann,bob} does. */
public final class CommaInCommand extends Rule.Warning implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (CommandEnds.runsIntoComma(member)) {
            Member after = member.last().next.memberAfter();
            Message message = after == null
                    ? Message.of("the command {} ends before its comma", member.text)
                    : Message.of("the command {} ends before its comma, so {} gets mail", member.text, after.text);
            // Reported on the line, so that the notes about the command's quotes are given too.
            context.report(member.row(), message).perhaps(CommandEnds.QUOTE_IT_WHOLE);
        }
    }
}
