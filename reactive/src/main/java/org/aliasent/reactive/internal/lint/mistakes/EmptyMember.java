package org.aliasent.reactive.internal.lint.mistakes;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMA;

import org.aliasent.reactive.internal.lint.rule.Comments;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.Repairable;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** A comma with nothing before it, or a member that names nobody. */
public final class EmptyMember extends Rule.Warning implements Rule.OnUnusualMember, Rule.OnSeparator {

    @Override
    public void onSeparator(Node comma, RuleContext context) {
        Member before = comma.memberBefore();
        boolean lone = comma.is(COMMA) && (before == null || before.last().row != comma.row);
        // glibc skips an empty member of an included file. Below a commented-out name, that rule reports instead.
        if (lone && !context.included && (before == null || Comments.nameAbove(comma.row) == null)) {
            context.report(comma.row, MemberChecks.describeLoneComma())
                    .fix(MemberChecks.mendLoneComma(before != null), edits -> {
                        remove(comma, comma, edits);
                        if (before != null) {
                            edits.insert(before.last().to(), ",");
                        }
                    });
        }
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        Message mistake = member.mistake(Problem.EMPTY_MEMBER);
        if (mistake == null) {
            return;
        }
        Fault fault = context.report(member, mistake);
        fault.alsoMoves = Program.SERVERS;
        if (Repairable.isEmpty(member, context)) {
            fault.fix("remove it", edits -> remove(member, edits));
        } else {
            fault.perhaps("remove it, or take the recipient out of the parentheses");
        }
    }

    private static void remove(Member member, Edits edits) {
        Node only = member.first();
        remove(only, only.nextVisible().is(COMMA) && only.memberBefore() == null ? only.nextVisible() : only, edits);
        if (member.text.contains("(")) {
            edits.move(only);
        }
    }

    /** Removes the nodes with the blanks on one side only, so that an indent stays. */
    private static void remove(Node first, Node last, Edits edits) {
        boolean startsRow = first.row.first() == first;
        edits.remove(
                startsRow ? first.from() : first.fromWithBlanks(),
                startsRow ? last.nextVisible().from() : last.to());
    }
}
