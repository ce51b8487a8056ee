package org.aliasent.reactive.internal.lint.layout;

import org.aliasent.reactive.internal.lint.rule.Context;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** One member on several lines. */
public final class MultilineMember extends Rule.Note {

    @Override
    public void onMember(Member member, Context context) {
        if (member.parts.size() == 1 || member.form == Member.Form.RUN_TOGETHER) {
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
