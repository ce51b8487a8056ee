package org.aliasent.reactive.internal.lint.mistakes;

import java.util.List;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.CommandEnds;
import org.aliasent.reactive.internal.lint.shapes.LikelySpelling;
import org.aliasent.reactive.internal.lint.shapes.PlainRecipients;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Several words that are read as one member. */
public final class MissingComma extends Rule.Warning implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        Message mistake = member.mistake(Problem.MISSING_COMMA);
        if (mistake == null) {
            return;
        }
        if (member.form == Member.Form.UNBALANCED) {
            context.markMistaken(member);
            return;
        }
        Fault fault = context.report(member, mistake);
        List<String> recipients = PlainRecipients.within(member, context);
        if (CommandEnds.mayGoOn(member)) {
            fault.perhaps(CommandEnds.QUOTE_IT_WHOLE);
        } else if (recipients.isEmpty()) {
            LikelySpelling.asOne(member.text)
                    .or(() -> LikelySpelling.asSeveral(member.text))
                    .ifPresent(fault::suggest);
        } else {
            String list = String.join(", ", recipients);
            boolean dropsSemicolons = member.text.contains(";") && !list.contains(";");
            fault.fix(
                    "put a comma between members" + (dropsSemicolons ? ", and remove each semicolon" : ""),
                    edits -> edits.replace(member, list));
            fault.parts = recipients;
        }
    }
}
