package org.aliasent.reactive.internal.lint.rule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BACKSLASH;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMA;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.CONTINUATION;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.MEMBER;

import java.util.List;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Finds layouts that a mail server delivers in a way that their author may have meant. Each {@code of} method returns
 * the choice to put to the user, or null if a repair would guess nothing.
 */
public final class Ambiguities {

    private static final String MISPLACED_SUPPRESSION = "an exception belongs among the comments just above the alias";

    private static final String PART_OF_IT =
            "if it is a part of the command or path, put all of that on one line in double quotes; if not, move it above the alias";
    private static final String CLOSE_IT = "close the open quote or bracket first";

    private static final String WHOSE =
            "if the members below the gap belong to this alias, close the gap and leave a comma before them; if not, give them a name or comment them out";

    private Ambiguities() {}

    /** The first line at which it is unclear where the alias or a quote ends. Below it, only line ends are mended. */
    public static int firstUnclearLine(Tree tree) {
        for (Row row : tree.rows()) {
            Node before = row.first().before;
            if (before != null
                    && !row.isFiller()
                    && (row.has(Problem.INDENTED_ENTRY) || commentedOutName(row) != null)) {
                return before.row.number;
            }
            if (row.has(Problem.UNCLOSED_QUOTE)) {
                return row.number;
            }
        }
        return Integer.MAX_VALUE;
    }

    /** The choice if this line may not belong to the alias above the comments and empty lines before it. */
    public static @Nullable String ofInterruption(Row row) {
        List<Node> gap = row.fillerAbove().stream().map(Row::first).toList();
        if (gap.stream().anyMatch(Suppressions::isSuppression)) {
            return MISPLACED_SUPPRESSION;
        }
        return gap.stream().anyMatch(Comments::mayBeAName)
                ? WHOSE
                : row.first().is(MEMBER) ? ofBreak(row.first().member) : null;
    }

    /** The choice if the comment may be a part of a member, or may not be moved. */
    public static @Nullable String ofComment(Node comment) {
        Member before = comment.memberBefore();
        if (Suppressions.isSuppression(comment)) {
            return MISPLACED_SUPPRESSION;
        }
        boolean setsApart = comment.row.first() == comment && (before != null || !comment.row.isIndented());
        if (setsApart && comment.memberAfter() != null && Comments.mayBeAName(comment)) {
            return WHOSE;
        }
        Member last = comment.lastMember();
        if (last != null && runsIntoComma(last) && last.last().next.next == comment) {
            return PART_OF_IT;
        }
        if (before == null || followsUnclosedQuote(comment)) {
            return followsUnclosedQuote(comment) ? CLOSE_IT : null;
        }

        boolean insideCommand = before == comment.memberAfter() && before.isCommandOrFile();
        boolean insidePath =
                isUnquotedPath(before) && comment.source().matches("#\\S.*") && comment.row == before.row();
        return insideCommand || insidePath || isUnquotedCommand(before.lead) ? PART_OF_IT : null;
    }

    /** The choice if the member may continue the one before it, from which no comma separates it. */
    public static @Nullable String ofBreak(@Nullable Member member) {
        if (member == null) {
            return null;
        }
        Member before = member.first().memberBefore();
        if (before == null || followsUnclosedQuote(member.first())) {
            return followsUnclosedQuote(member.first()) ? CLOSE_IT : null;
        }
        if (member.row().has(Problem.INDENTED_ENTRY)) {
            return "put a comma after it, unless the next line is an alias of its own";
        }
        if (isUnquotedCommand(before.lead)
                || (isUnquotedPath(before) && member.destination() instanceof Destination.LocalUser)
                || (before.lead.isCommandOrFile()
                        && (looksLikeArguments(member) || (before != before.lead && looksLikeArguments(before))))) {
            return "if the lines are one command or path, put it on one line in double quotes; if not, end each with a comma and indent the next";
        }
        byte[] together = (before.text + " " + member.text).getBytes(UTF_8);
        if (before.last().next.is(BACKSLASH)
                || (!before.isCommandOrFile()
                        && MemberChecks.isOneRecipient(together, together.length)
                        && !member.destination().value().isEmpty())) {
            return "if the lines are one recipient, put it on one line; if two, end the first with a comma and indent the next";
        }
        return isSetApart(member.row()) ? WHOSE : null;
    }

    /** The choice if the member may not end where we take it to. */
    public static @Nullable String ofExtent(Member member) {
        if (followsUnclosedQuote(member.first())
                || (member.form == Member.Form.UNBALANCED && member.isCommandOrFile())) {
            return CLOSE_IT;
        }
        Node end = member.row().end().previous;
        Row below = member.row().next;
        Node comment = end.is(COMMENT) || below == null || !below.isIndented() ? end : below.first();
        boolean unsure = runsIntoComma(member)
                || (member != member.lead && isUnquotedCommand(member.lead))
                || (member.isCommandOrFile()
                        && ((comment.is(COMMENT) && comment.memberBefore() == member && ofComment(comment) != null)
                                || ofBreak(member.last().memberAfter()) != null));
        return unsure
                ? "put the whole command or path on one line in double quotes, with what follows if that is a part of it"
                : null;
    }

    /** The comment just above a line of members that reads as the name of their alias, or null. */
    public static @Nullable Node commentedOutName(Row row) {
        List<Row> gap = row.fillerAbove();
        return gap.isEmpty() || row.first().is(CONTINUATION) || row.includeDepth > 0
                ? null
                : gap.stream()
                        .map(Row::first)
                        .filter(Comments::isAName)
                        .findFirst()
                        .orElse(null);
    }

    private static boolean followsUnclosedQuote(Node node) {
        Member before = node.lastMember();
        return before != null && before.form == Member.Form.UNBALANCED;
    }

    /** Whether this is a command without quotes. Exim takes all up to the next comma for its arguments. */
    private static boolean isUnquotedCommand(Member member) {
        return member.text.startsWith("|");
    }

    /** Whether this is a path without quotes. Exim takes all up to the next comma for the file's name. */
    private static boolean isUnquotedPath(Member member) {
        return member.text.startsWith("/") && !Members.isLost(member.destination());
    }

    /** Whether the comma after a command may be its own, as in {@code |post --to a,b} or {@code |mail -s 'a, b'}. */
    private static boolean runsIntoComma(Member member) {
        Node comma = member.last().next;
        return isUnquotedCommand(member)
                && comma.is(COMMA)
                && member.text.contains(" ")
                && (comma.next.is(MEMBER)
                        || comma.next.is(COMMENT)
                        || member.text.chars().filter(c -> c == '\'').count() % 2 == 1);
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
