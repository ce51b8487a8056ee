package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.CONTINUATION;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.Repairable;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** One member on several lines. */
public final class MultilineMember extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        Member member = row.first().is(CONTINUATION) ? row.first().member : null;
        if (member == null || member.last().row != row || member.form == Member.Form.RUN_TOGETHER) {
            return;
        }
        boolean isRefusal = member.last().open;
        boolean quoted = !isRefusal && member.parts.stream().anyMatch(part -> part.open);
        Message message = Message.of("{} stands on several lines", member.text)
                .and(context.included && !isRefusal ? Program.ALL : Set.of(GLIBC), "split(s) it at the line end")
                .andMay(quoted && !context.included ? Set.of(POSTFIX, SENDMAIL) : Set.of(), "keep the indent");
        Fault fault = context.report(member.row(), message);
        if (Repairable.isQuotedCommand(member)) {
            fault.fix("put it on one line", edits -> edits.replace(member, member.text));
        } else {
            fault.doubt("put it on one line" + caveat(member));
        }
    }

    /** One word above a display name may be a user, unless it is found again in the address. */
    private static String caveat(Member member) {
        String word = member.first().text();
        boolean mayBeAUser = word.matches("[\\w.-]+")
                && member.text.endsWith(">")
                && !AsciiCase.fold(member.destination().value()).contains(AsciiCase.fold(word));
        return mayBeAUser ? ", unless " + Excerpt.quoted(word) + " is a recipient, which now gets no mail" : "";
    }
}
