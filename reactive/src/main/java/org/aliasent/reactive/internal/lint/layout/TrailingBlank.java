package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BACKSLASH;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BLANK;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A blank after a name, or between a member and its comma or line end. */
public final class TrailingBlank extends Rule.Note implements Rule.OnName, Rule.OnMember {

    @Override
    public void onName(Node name, RuleContext context) {
        check(name, name.row, context);
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        for (Node part : member.parts) {
            if (part.open ? part == member.last() : !part.next.next.is(COMMENT) && !part.next.next.is(BACKSLASH)) {
                check(part, part.open || (part.before != null && part.before.open) ? member.row() : part.row, context);
            }
        }
    }

    private static void check(Node node, Row row, RuleContext context) {
        if (node.next.is(BLANK)) {
            String text = row == node.row || node.member == null ? node.text() : node.member.text;
            context.report(row, Message.by(Set.of(GLIBC), "keeps the blank after {}", text))
                    .fix("remove it", edits -> edits.remove(node.to(), node.next.to()));
        }
    }
}
