package org.aliasent.reactive.internal.lint.rule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BACKSLASH;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.MEMBER;

import java.util.List;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.jspecify.annotations.Nullable;

/**
 * Layouts that a mail server delivers in a way that their author may have meant. Each method gives the choice that
 * is then the user's, or null if a repair would guess nothing.
 */
public final class Guesses {

    public static final String MISPLACED_EXCEPTION = "an exception belongs among the comments just above the alias";

    private static final String CLOSE_IT = "close the quote or bracket before it first";

    private Guesses() {}

    /** Whether the comment is one, and may be moved. */
    public static @Nullable String ofComment(Node comment) {
        Member before = comment.memberBefore();
        if (Suppressions.isException(comment)) {
            return MISPLACED_EXCEPTION;
        }
        if (before == null || followsUnclosedQuote(comment)) {
            return followsUnclosedQuote(comment) ? CLOSE_IT : null;
        }
        if (comment.row.first() == comment && comment.memberAfter() != null && Comments.mayBeAName(comment)) {
            return "decide first whose the members below it are";
        }

        boolean insideCommand = before == comment.memberAfter() && before.isCommandOrFile();
        boolean insidePath = before.text.startsWith("/")
                && !Members.isLost(before.destination())
                && comment.source().matches("#\\S+")
                && comment.row == before.row();
        return insideCommand || insidePath || isUnquotedCommand(before.lead)
                ? "if it is a part of the command or path, put all of that on one line in double quotes; if not, move it above the alias"
                : null;
    }

    /** Whether the member is another than the one before it, when no comma stands between them. */
    public static @Nullable String ofBreak(@Nullable Member member) {
        if (member == null) {
            return null;
        }
        Member before = member.first().memberBefore();
        if (before == null || followsUnclosedQuote(member.first())) {
            return followsUnclosedQuote(member.first()) ? CLOSE_IT : null;
        }
        if (isUnquotedCommand(before.lead)
                || (before.lead.isCommandOrFile()
                        && (looksLikeArguments(member) || (before != before.lead && looksLikeArguments(before))))) {
            return "if the lines are one command, put it on one line in double quotes; if not, end each with a comma and indent the next";
        }
        byte[] together = (before.text + " " + member.text).getBytes(UTF_8);
        if (before.last().next.is(BACKSLASH)
                || (!before.isCommandOrFile()
                        && MemberChecks.isOneRecipient(together, together.length)
                        && !member.destination().value().isEmpty())) {
            return "if the lines are one recipient, put it on one line; if two, end the first with a comma and indent the next";
        }
        return isSetApart(member.row())
                ? "if the members below the gap belong to this alias, close the gap and put a comma before it; if not, give them a name or comment them out"
                : null;
    }

    /** Whether the member ends where we take it to. */
    public static @Nullable String ofExtent(Member member) {
        Node end = member.row().end().previous;
        Row below = member.row().next;
        Node comment = end.is(COMMENT) || below == null || !below.isIndented() ? end : below.first();
        boolean unsure = (member != member.lead && isUnquotedCommand(member.lead))
                || (member.isCommandOrFile()
                        && ((comment.is(COMMENT) && comment.memberBefore() == member && ofComment(comment) != null)
                                || ofBreak(member.last().memberAfter()) != null));
        return unsure
                ? "put the whole command or path on one line in double quotes, with what follows if that is a part of it"
                : null;
    }

    /** The comment just above a line of members that reads as the name of their alias, or null. */
    public static @Nullable Node commentedOutName(Row row) {
        for (Row above : row.first().is(MEMBER) && row.includeDepth == 0 ? row.fillerAbove() : List.<Row>of()) {
            Node first = above.first();
            // An indented one after a comma is a heading in the list.
            if (first.is(COMMENT)
                    && (!above.isIndented() || first.memberBefore() != null)
                    && Comments.mayBeAName(first)) {
                return first;
            }
        }
        return null;
    }

    private static boolean followsUnclosedQuote(Node node) {
        Member before = node.lastMember();
        return before != null && before.form == Member.Form.UNBALANCED;
    }

    /** Exim takes all up to the next comma for its arguments. */
    private static boolean isUnquotedCommand(Member member) {
        return member.text.startsWith("|");
    }

    private static boolean looksLikeArguments(Member member) {
        return !member.isCommandOrFile()
                && ("->&;$'".indexOf(member.text.charAt(0)) >= 0
                        || MemberChecks.mistake(member.text, member.destination()) != null);
    }

    /** Whether Exim ends the alias above this line. */
    private static boolean isSetApart(Row row) {
        return !row.continued
                && (row.interrupted
                        || row.fillerAbove().stream()
                                .anyMatch(above -> !above.first().is(COMMENT)));
    }
}
