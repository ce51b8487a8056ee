package org.aliasent.reactive.internal.lint.mistakes;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMA;

import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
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
        if (lone && !context.included && (before == null || Ambiguities.commentedOutName(comma.row) == null)) {
            context.report(comma.row, MemberChecks.describeLoneComma(before != null))
                    .fix(edits -> {
                        remove(comma, comma, edits);
                        if (before != null) {
                            edits.insert(before.last().to(), ",");
                        }
                    });
        }
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        String mistake = member.mistake(Problem.EMPTY_MEMBER);
        Node only = member.first();
        if (mistake != null) {
            context.report(member, mistake).misreadBy(Program.SERVERS).fix(edits -> {
                if (member.parts.size() == 1) {
                    remove(
                            only,
                            only.nextVisible().is(COMMA) && only.memberBefore() == null ? only.nextVisible() : only,
                            edits);
                }
                if (member.parts.size() == 1 && member.text.contains("(")) {
                    edits.move(only);
                }
            });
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
