package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BLANK;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Comments;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.rule.Suppressions;
import org.aliasent.reactive.internal.lint.shapes.CommandEnds;
import org.aliasent.reactive.internal.lint.shapes.CommentedRecipients;
import org.aliasent.reactive.internal.lint.shapes.Repairable;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A comment that the servers take for members: one after a member, or an indented one below it. */
public final class InlineComment extends Rule.Note implements Rule.OnSeparator {

    private static final int NAMES_SHOWN = 5;

    @Override
    public void onSeparator(Node comment, RuleContext context) {
        if (!isInline(comment, context)) {
            return;
        }
        Fault fault = context.report(comment.row, describe(comment, context));
        if (!Repairable.isRemark(comment)) {
            fault.doubt(guess(comment, context));
        } else if (context.included && comment.row.first() == comment && !comment.row.continued) {
            fault.fix(move(comment, context), edits -> edits.remove(comment.fromWithBlanks(), comment.from()));
        } else {
            fault.fix(move(comment, context), edits -> edits.move(comment));
        }
    }

    private static Message describe(Node comment, RuleContext context) {
        boolean ownLine = comment.row.first() == comment;
        Member last = comment.lastMember();
        List<String> atStake = CommentedRecipients.in(comment).stream()
                .filter(recipient ->
                        last == null || !recipient.equals(last.destination().value()))
                .toList();
        Message message = atStake.isEmpty()
                ? Message.of("a comment stands among the members")
                : Message.of(
                        "no mail goes to {} here, because of the '#' before", (Supplier<String>) () -> listed(atStake));
        if (!ownLine && !atStake.isEmpty()) {
            message.asMistake();
        }
        Member before = comment.memberBefore();
        if (before != null && startsADisplayName(before, comment, context)) {
            boolean isAddress = before.destination() instanceof Destination.Address;
            return message.and(
                            isAddress ? Set.of(POSTFIX, SENDMAIL) : Program.SERVERS,
                            "take(s) it and {} for a part of the display name below",
                            before.text)
                    .and(isAddress ? Set.of(EXIM) : Set.of(), "refuses the alias")
                    .and(Set.of(GLIBC), "keeps the blank before the '#'");
        }
        Set<Program> takers = ownLine && !context.included ? EnumSet.noneOf(Program.class) : EnumSet.of(POSTFIX);
        if (before == null || !atStake.isEmpty()) {
            takers.add(SENDMAIL);
        }
        Set<Program> namers = before == null ? takingItForAName(comment, context) : Set.of();
        message.and(only(takers, taker -> !namers.contains(taker)), "take(s) the comment for recipients")
                .andMay(only(takers, namers::contains), "take the comment for a name of the member below");
        if (before != null) {
            describeJoining(before, comment, message, !takers.contains(SENDMAIL));
        } else if (!context.included && isLastBeforeMembers(comment, context)) {
            message.and(Set.of(EXIM), "loses the members below it");
        }
        boolean afterBlank = comment.previous.is(BLANK) && comment.previous.previous.member != null;
        return message.and(afterBlank ? Set.of(GLIBC) : Set.of(), "keeps the blank before the '#'");
    }

    private static Set<Program> only(Set<Program> programs, Predicate<Program> test) {
        return programs.stream().filter(test).collect(Collectors.toSet());
    }

    private static boolean startsADisplayName(Member before, Node comment, RuleContext context) {
        boolean isBare = before.destination() instanceof Destination.LocalUser
                || (before.destination() instanceof Destination.Address && !before.text.contains("<"));
        Member after = comment.memberAfter();
        return isBare
                && before.row() == comment.row
                && after != null
                && after.row() == comment.row.next
                && after.text.endsWith(">")
                && takingItForAName(comment, context).contains(POSTFIX);
    }

    /** The servers that read the comment as a display name or, if it ends in a colon, as the name of a group. */
    private static Set<Program> takingItForAName(Node comment, RuleContext context) {
        Member after = comment.memberAfter();
        String text = comment.text().strip();
        if (context.included || after == null || text.matches(".*[,@<].*")) {
            return Set.of();
        }
        if (after.text.endsWith(">")) {
            return text.matches(".*[:;].*") ? Set.of(SENDMAIL) : Set.of(POSTFIX, SENDMAIL);
        }
        return text.endsWith(":") ? Set.of(SENDMAIL) : Set.of();
    }

    /** Adds what Exim and Sendmail do when no comma stands between a member and the comment. */
    private static void describeJoining(Member before, Node comment, Message message, boolean sendmailToo) {
        boolean isPath = before.destination() instanceof Destination.Include || CommandEnds.isUnquoted(before);
        Set<Program> joiners = isPath ? EnumSet.of(EXIM) : EnumSet.noneOf(Program.class);
        // After an address in brackets, Sendmail takes all up to the next comma for a remark.
        boolean isInBrackets = before.text.endsWith(">");
        if (sendmailToo && !isInBrackets && comment.text().matches("[^,(\":]*+:.*")) {
            message.and(Set.of(SENDMAIL), "drops all before the comment's colon, also {}", before.text);
        } else if (sendmailToo && (!isInBrackets || comment.memberAfter() != null)) {
            joiners.add(SENDMAIL);
        }
        if (before.isCommandOrFile() && before.destination() instanceof Destination.File) {
            message.and(joiners, "write(s) to another file, with the comment in its name");
        } else {
            message.and(joiners, "take(s) the comment for a part of the member before it");
        }
        Member after = comment.memberAfter();
        // Where quotes or brackets close further on, Exim may take the comment for a part of that member.
        if (comment.text().contains("<") || (after != null && (after == before || after.text.contains(">")))) {
            message.andMay(isPath ? Set.of() : Set.of(EXIM), "misread the alias");
        } else {
            message.and(isPath ? Set.of() : Set.of(EXIM), "refuses the alias");
        }
    }

    private static String guess(Node comment, RuleContext context) {
        Member last = comment.lastMember();
        if (Suppressions.isSuppression(comment)) {
            return "this exception belongs among the comments just above the alias";
        }
        if (last != null && last.isCommandOrFile() && CommandEnds.mayGoOn(last)) {
            return move(comment, context)
                    + "; if it is a part of the command or path, put all of that in double quotes";
        }
        return CommentedRecipients.in(comment).isEmpty()
                ? move(comment, context) + ", if it is only a remark"
                : "write those who should get mail before the '#', and then " + move(comment, context);
    }

    private static String move(Node comment, RuleContext context) {
        String place = context.included
                ? "of its own"
                : Comments.mayBeAMember(comment) ? "below the alias" : "above the alias";
        return "move the comment to the start of a line " + place;
    }

    private static String listed(List<String> recipients) {
        String shown =
                recipients.stream().limit(NAMES_SHOWN).map(Excerpt::quoted).collect(Collectors.joining(", "));
        return recipients.size() > NAMES_SHOWN ? shown + " and " + (recipients.size() - NAMES_SHOWN) + " more" : shown;
    }

    private static boolean isInline(Node comment, RuleContext context) {
        Row row = comment.row;
        boolean continuesMembers =
                row.continued || (row.text().matches("(?s)\\s.*") && (context.included || !row.interrupted));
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
