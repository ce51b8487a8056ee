package org.aliasent.reactive.internal.lint.rule;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COLON;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.CONTINUATION;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** Judges whether a comment among members is commented-out text, and labels one that is moved. */
public final class Comments {

    private static final Pattern NAME =
            Pattern.compile("(?s)#[#~\\s]*+(?!(?i:todo|fixme|note|xxx|aliasent):)([^:]{1,64}+):(?!//)(.*)");
    private static final Pattern FIRST_PIECE = Pattern.compile("[#,\\s]*+([^,#]*+)");

    private Comments() {}

    /** Whether the comment could be the first line of an alias, as {@code # Summer interns:} could. */
    public static boolean mayBeAName(Node comment) {
        return comment.is(COMMENT) && NAME.matcher(comment.text()).matches();
    }

    /** The comment just above a line of members that reads as the name of their alias, or null. */
    public static @Nullable Node nameAbove(Row row) {
        List<Row> gap = row.fillerAbove();
        return gap.isEmpty() || row.first().is(CONTINUATION) || row.includeDepth > 0
                ? null
                : gap.stream()
                        .map(Row::first)
                        .filter(Comments::isAName)
                        .findFirst()
                        .orElse(null);
    }

    /** Whether the comment reads as an alias's name, as {@code #interns:} does. {@code # Managers:} is a heading. */
    private static boolean isAName(Node comment) {
        Matcher line = NAME.matcher(comment.text());
        if (!comment.is(COMMENT) || !line.matches() || !line.group(1).strip().matches("\\S+|\".*\"")) {
            return false;
        }
        // An alias that has no member yet needs those below the comment.
        if (comment.before != null && comment.before.is(COLON) && line.group(2).isBlank()) {
            return false;
        }
        boolean isHeading = comment.memberBefore() == null
                && (comment.row.isIndented() || comment.text().matches("(?s)#+\\s+\\p{Lu}.*"));
        return !isHeading
                && (line.group(2).matches("(?s)\\s*+(?:[#(].*)?|.*,\\s*") || startsWithAMember(line.group(2)));
    }

    /** Whether the comment may be a commented-out member. After a member, {@code # word} is just a remark. */
    public static boolean mayBeAMember(Node comment) {
        String text = comment.text();
        boolean isInPlace = comment.memberBefore() == null || text.matches("(?s)#\\S.*|.*[,@].*");
        return comment.is(COMMENT) && (comment.row.first() == comment || (isInPlace && startsWithAMember(text)));
    }

    private static boolean startsWithAMember(String text) {
        Matcher piece = FIRST_PIECE.matcher(text);
        String first = piece.lookingAt() ? piece.group(1).strip() : "";
        return !first.isEmpty()
                && (first.contains("@")
                        || "|/\":\\".indexOf(first.charAt(0)) >= 0
                        || MemberChecks.mistake(first, Members.classify(first)) == null);
    }

    /** The comment's bytes as a line of its own, with a label at the end that says where it stood. */
    static String labelled(Node comment, Tree tree, boolean namesAlias) {
        String alias = Excerpt.quoted(Objects.requireNonNullElse(tree.name(), ""));
        String place = place(comment);
        String label = place != null
                ? place + (namesAlias ? " in " + alias : "")
                : comment.row.includeDepth == 0 ? "about " + alias : "of this list";
        return (comment.is(COMMENT) ? "" : "# ") + comment.source() + Row.encode(" (" + label + ")");
    }

    private static @Nullable String place(Node comment) {
        List<Member> beside = (comment.is(COMMENT) ? comment.row.nodes : List.<Node>of())
                .stream()
                        .map(node -> node.member)
                        .filter(Comments::namesSomebody)
                        .toList();
        if (!beside.isEmpty()) {
            String last = beside.size() == 1
                    ? ""
                    : (beside.size() == 2 ? " and " : " to ") + shown(beside.get(beside.size() - 1));
            return "about " + shown(beside.get(0)) + last;
        }
        Member after = comment.memberAfter();
        if (after != null && namesSomebody(after) && comment.row.first() == comment) {
            return "before " + shown(after);
        }
        Member member = comment.lastMember();
        return member != null && namesSomebody(member) ? "after " + shown(member) : null;
    }

    private static boolean namesSomebody(@Nullable Member member) {
        return member != null && !member.destination().value().isEmpty();
    }

    private static String shown(Member member) {
        return Excerpt.quoted(member.destination().value().replaceFirst("(?s)(?<=.)#.*", "..."));
    }
}
