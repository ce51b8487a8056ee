package org.aliasent.reactive.internal.lint.shapes;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BACKSLASH;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COLON;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMA;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.LINE_END;

import java.util.List;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Comments;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.rule.Suppressions;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/**
 * The closed list of shapes that have one reading, as docs/check.md gives it. Line ends, marks, blanks and the
 * spelling of an include need no test. Add a shape only with its proof: a row in {@code RepairShapesTest}, which puts
 * it to the three real servers before and after.
 */
public final class Repairable {

    private static final Pattern NAMES_PEOPLE = Pattern.compile("[,@<]");

    /** Signs that the list goes on in a comment: {@code # chair bob # treasurer}, or {@code # chair; bob}. */
    private static final Pattern LIST_GOES_ON =
            Pattern.compile("[^#\\s]\\s++#++\\s*+\\p{L}|;\\s*+[^\\s;]++[\\s;]*+\\z");

    private static final Pattern PROGRAM = Pattern.compile("[^\"';|()\\[]*+");

    /** An option or a word, but no address, path, command, include, escaped user or name of an alias. */
    private static final Pattern ARGUMENT = Pattern.compile("(?![\"']?[/:\\\\])[^@;|()<>\\[]++(?<!:)");

    /** A path that is no mailbox. */
    private static final Pattern OPTIONS_FILE = Pattern.compile("(?!/dev/|.*(?:mail|mbox|spool)(?:/|\\z))/[\\w./-]++");

    private Repairable() {}

    /** Whether only a comma can be missing between two members on different lines. */
    public static boolean lacksComma(Member before, Member after, RuleContext context) {
        // What stands before angle brackets may be their display name.
        boolean mayBeItsName = after.text.contains("<")
                && !before.text.endsWith(">")
                && (after.text.startsWith("<") || !before.text.contains("@"));
        return !mayBeItsName
                && !before.last().next.is(BACKSLASH)
                && !isSetApart(after.row())
                && PlainRecipients.isPlain(before, context)
                && PlainRecipients.isPlain(after, context);
    }

    /** Whether a comment is only a remark, which may leave its place. */
    public static boolean isRemark(Node comment) {
        Member before = comment.memberBefore();
        if (Suppressions.isSuppression(comment)
                || !CommentedRecipients.in(comment).isEmpty()
                || (comment.text().endsWith("\\") && hasTextBelow(comment.row))) {
            return false;
        }
        if (comment.row.first() == comment) {
            boolean setsApart = before != null || !comment.row.isIndented();
            return !(setsApart && comment.memberAfter() != null && Comments.mayBeAName(comment))
                    && (before == null || !CommandEnds.isUnquoted(before));
        }
        Member last = comment.lastMember();
        return (last == null ? follows(comment, COLON) : isPerson(last))
                && !NAMES_PEOPLE.matcher(comment.text()).find()
                && !LIST_GOES_ON.matcher(comment.text()).find();
    }

    /** Whether the members on this line surely belong to the alias above the comments and empty lines before it. */
    public static boolean closesGap(Row row) {
        List<Node> gap = row.fillerAbove().stream().map(Row::first).toList();
        // After an empty line, "#interns bob," starts a paragraph of its own.
        boolean startsAnew = gap.stream().anyMatch(first -> first.is(LINE_END))
                && gap.stream().anyMatch(first -> first.text().matches("(?s)#\\w.*"));
        return (follows(row.first(), COMMA) || follows(row.first(), COLON))
                && !startsAnew
                && gap.stream().noneMatch(first -> Suppressions.isSuppression(first) || Comments.mayBeAName(first));
    }

    /** Whether a final backslash says no more than an indent would. */
    public static boolean isLineEnd(Node backslash, RuleContext context) {
        Member before = backslash.memberBefore();
        Member after = backslash.memberAfter();
        if (backslash.after == null && hasTextBelow(backslash.row)) {
            return false;
        }
        if (before == null) {
            return true;
        }
        if (before == after) {
            return isQuotedCommand(before);
        }
        return after == null ? !CommandEnds.isUnquoted(before) : lacksComma(before, after, context);
    }

    /** Whether a member on several lines is a command in quotes, which breaks only before an option. */
    public static boolean isQuotedCommand(Member member) {
        return member.text.startsWith("\"|")
                && member.text.endsWith("\"")
                && member.parts.stream()
                        .filter(part -> part != member.last())
                        .allMatch(part -> part.open
                                && !part.next.is(BACKSLASH)
                                && part.row.next != null
                                && part.row.next.first().text().startsWith("-"));
    }

    /** Whether an unquoted command or path surely ends where we take it to, and has no recipient among its words. */
    public static boolean hasCertainEnd(Member member, RuleContext context) {
        if (CommandEnds.mayGoOn(member)
                || CommandEnds.mayHaveABlankInItsPath(member)
                || member.parts.size() > 1
                || context.included) {
            return false;
        }
        if (member.text.matches("\\|" + PortableForm.QUOTED)) {
            return true;
        }
        List<Member> members = context.tree.members();
        return member == members.get(members.size() - 1)
                && member.last().after == null
                && hasOnlyArguments(member.text, context);
    }

    /** Whether no word after the program may be a member that lacks its comma. */
    private static boolean hasOnlyArguments(String command, RuleContext context) {
        String[] words = command.substring(1).strip().split("\\s++", -1);
        boolean endsInOwnName = AsciiCase.fold(context.name).startsWith(AsciiCase.fold(words[words.length - 1]));
        for (int at = 1; at < words.length; at++) {
            boolean isValueOfOption = words[at - 1].startsWith("-")
                    && OPTIONS_FILE.matcher(words[at]).matches();
            String word = AsciiCase.fold(words[at].replace("\"", ""));
            // An alias's own name, or the start of it, is what a mailing list is given.
            boolean namesAnother = word.equals("root")
                    || context.host.hasAccount(word)
                    || (!AsciiCase.fold(context.name).startsWith(word) && context.database.has(word));
            boolean mayBeAUserOrARemark =
                    !endsInOwnName && words[at].matches("\\p{L}++") && !words[at - 1].matches("--?\\w[^=]*+");
            if (namesAnother
                    || mayBeAUserOrARemark
                    || !(isValueOfOption || ARGUMENT.matcher(words[at]).matches())) {
                return false;
            }
        }
        return PROGRAM.matcher(words[0]).matches();
    }

    /** Whether a member that names nobody has no recipient in its comment either. */
    public static boolean isEmpty(Member member, RuleContext context) {
        return member.parts.size() == 1
                && !member.text.contains("@")
                && !PlainRecipients.isKnown(member.text.replaceAll("[()]", "").strip(), context);
    }

    private static boolean isPerson(Member member) {
        return !member.isSpecial()
                && (member.destination() instanceof Destination.LocalUser
                        || member.destination() instanceof Destination.Address);
    }

    /** Whether a final backslash makes Sendmail read on, even into a comment or the next alias. */
    private static boolean hasTextBelow(Row row) {
        return row.next == null ? !row.endsFile : !row.next.first().is(LINE_END);
    }

    /** Whether Exim ends the alias above this line. */
    private static boolean isSetApart(Row row) {
        return !row.continued
                && (row.interrupted
                        || row.fillerAbove().stream()
                                .anyMatch(above -> !above.first().is(COMMENT)));
    }

    private static boolean follows(Node node, Node.Type type) {
        return node.before != null && node.before.is(type);
    }
}
