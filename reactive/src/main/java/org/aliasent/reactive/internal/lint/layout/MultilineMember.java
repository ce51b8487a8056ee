package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.CONTINUATION;

import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** One member on several lines. */
public final class MultilineMember extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        Member member = row.first().is(CONTINUATION) ? row.first().member : null;
        if (member == null || member.last().row != row || member.form == Member.Form.RUN_TOGETHER) {
            return;
        }
        boolean quoted = member.parts.stream().anyMatch(part -> part.open);
        Fault fault = member.last().open
                ? context.report(member.row(), "glibc splits the text of a refusal at the line end")
                : context.report(
                        member.row(),
                        "glibc splits {} at the line end"
                                + (quoted ? ", and Postfix and Sendmail keep the indent" : ""),
                        member);
        fault.misreadBy(context.included && !member.last().open ? Program.ALL : fault.misreaders)
                .advise("put it on one line")
                .fix(edits -> edits.replace(member, member.text));
    }
}
