package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Comments;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.LikelySpelling;
import org.aliasent.reactive.internal.lint.shapes.Repairable;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A line break between two members, with no comma. */
public final class BareLineBreak extends Rule.Note implements Rule.OnMember {

    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]++");

    @Override
    public void onMember(Member member, RuleContext context) {
        Member before = member.first().memberBefore();
        if (before == null
                || context.included
                || before.form == Member.Form.UNBALANCED
                || Comments.nameAbove(member.row()) != null) {
            return;
        }
        // Postfix takes a line break for a comma, unless both sides can be parts of one address.
        boolean joins = before.text.matches("(?s).*[@.:|!%]") || member.text.matches("(?s)[@.:|!%\\[].*");
        boolean becomesAName = member.text.contains("<") && !before.text.contains("<");
        Message message = Message.of("no comma stands between {} and the next line", before.text)
                .and(Set.of(EXIM, SENDMAIL), mayBeCutOff(member.row()) ? "need(s) one" : "run(s) the two together")
                .and(becomesAName ? Set.of(POSTFIX) : Set.of(), "takes the first for a display name")
                .andMay(joins && !becomesAName ? Set.of(POSTFIX) : Set.of(), "take them for one recipient");
        Fault fault = context.report(before.row(), message);
        if (!Repairable.lacksComma(before, member, context)) {
            fault.doubt(guess(before, member));
            return;
        }
        // Add no comma while a comment is in the way: Exim would then drop the later members in silence.
        boolean hasComment = before.last().nextVisible().is(COMMENT)
                || member.row().fillerAbove().stream()
                        .anyMatch(row -> row.isIndented() && row.first().is(COMMENT));
        fault.fix("put a comma after it", edits -> edits.insert(before.last().to(), hasComment ? "" : ","));
    }

    /** Whether a server may end the alias above this line: at a gap, or at an indent that it takes for a letter. */
    private static boolean mayBeCutOff(Row row) {
        return !row.fillerAbove().isEmpty() || row.source.charAt(0) > '~';
    }

    private static String guess(Member before, Member after) {
        if (before.lead.isCommandOrFile()) {
            return "the lines are one command or path, which belongs on one line in double quotes; if they are two, end the first with a comma";
        }
        for (Member member : List.of(before, after)) {
            if (NO_LETTER.matcher(member.text).matches()) {
                return "remove " + Excerpt.quoted(member.text)
                        + ", which is read as a user, and leave one comma between the members around it";
            }
        }
        return LikelySpelling.asOne(before.text + " " + after.text)
                .map(spelling -> "the lines are one recipient; if so, write: " + spelling)
                .orElse("put a comma after it, if each is a recipient of this alias");
    }
}
