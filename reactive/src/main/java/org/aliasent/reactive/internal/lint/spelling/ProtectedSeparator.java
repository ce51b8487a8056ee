package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;

import java.util.Set;
import org.aliasent.reactive.internal.lint.mistakes.QuotedList;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A ',' or '#' inside a member. */
public final class ProtectedSeparator extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if ((member.text.contains(",") || member.text.contains("#")) && !QuotedList.matches(member)) {
            context.report(member, Message.by(Set.of(GLIBC), "cuts {} at ',' or '#'", member.text))
                    .perhaps("do without them, if glibc reads this file");
        }
    }
}
