package org.aliasent.reactive.internal.lint.mistakes;

import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Several words that are read as one member. */
public final class MissingComma extends Rule.Warning implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        String mistake = member.mistake(Problem.MISSING_COMMA);
        if (mistake != null && member.form == Member.Form.UNBALANCED) {
            context.markMistaken(member);
        } else if (mistake != null && Ambiguities.ofExtent(member) != null) {
            context.report(member, "{} is read as one member", member).unless(Ambiguities.ofExtent(member));
        } else if (mistake != null) {
            context.report(member, mistake);
        }
    }
}
