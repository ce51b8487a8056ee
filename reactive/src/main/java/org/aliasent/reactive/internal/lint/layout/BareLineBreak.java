package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A line break between two members, with no comma. */
public final class BareLineBreak extends Rule.Note implements Rule.OnMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        Member before = member.first().memberBefore();
        if (before == null
                || context.included
                || before.form == Member.Form.UNBALANCED
                || Ambiguities.commentedOutName(member.row()) != null) {
            return;
        }
        // Postfix takes a line break for a comma, unless both sides can be parts of one address.
        boolean joins = before.text.matches("(?s).*[@.:|!%]") || member.text.matches("(?s)[@.:|!%\\[].*|.*<.*");
        // Add no comma while a comment is in the way: Exim would then drop the later members in silence.
        boolean hasComment = before.last().nextVisible().is(COMMENT)
                || member.row().fillerAbove().stream()
                        .anyMatch(row -> row.isIndented() && row.first().is(COMMENT));
        String who = joins ? "Postfix, Exim and Sendmail" : "Exim and Sendmail";
        context.report(before.row(), who + " run this line's last member into the next")
                .advise("put a comma after it")
                .fix(edits -> edits.insert(before.last().to(), hasComment ? "" : ","))
                .unless(Ambiguities.ofBreak(member));
    }
}
