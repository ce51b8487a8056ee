package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BLANK;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Comments;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A comment that the servers take for members: one after a member, or an indented one below it. */
public final class InlineComment extends Rule.Note implements Rule.OnSeparator {

    @Override
    public void onSeparator(Node comment, RuleContext context) {
        if (!isInline(comment, context)) {
            return;
        }
        boolean ownLine = comment.row.first() == comment;
        boolean lacksComma = comment.memberBefore() != null;
        String choice = Ambiguities.ofComment(comment);
        String message = (ownLine && !context.included ? "Sendmail takes" : "Postfix and Sendmail take")
                + " this comment for recipients";
        if (context.included ? lacksComma && !ownLine : lacksComma || isLastBeforeMembers(comment, context)) {
            message += ", and Exim "
                    + (choice == null ? "refuses the alias or loses members" : "may take it for a part of the member");
        }
        if (comment.previous.is(BLANK) && comment.previous.previous.member != null) {
            message += ", and glibc keeps the blank before it";
        }
        String place = context.included
                ? "of its own"
                : Comments.mayBeAMember(comment) ? "below the alias" : "above the alias";
        boolean stays = context.included && ownLine && !comment.row.continued;
        context.report(comment.row, message)
                .advise("move it to the start of a line " + place)
                .fix(
                        stays
                                ? edits -> edits.remove(comment.fromWithBlanks(), comment.from())
                                : edits -> edits.move(comment))
                .unless(choice);
    }

    private static boolean isInline(Node comment, RuleContext context) {
        Row row = comment.row;
        boolean continuesMembers = row.continued || (row.isIndented() && (context.included || !row.interrupted));
        return comment.is(COMMENT)
                && (context.included || context.tree.name() != null)
                && (row.first() != comment || continuesMembers);
    }

    private static boolean isLastBeforeMembers(Node comment, RuleContext context) {
        Row below = comment.row.next;
        while (below != null && below.isFiller() && !isInline(below.first(), context)) {
            below = below.next;
        }
        return below != null && !below.isFiller();
    }
}
