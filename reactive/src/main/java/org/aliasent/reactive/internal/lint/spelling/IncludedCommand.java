package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** A command or file in an included file. */
final class IncludedCommand extends Rule {

    IncludedCommand() {
        super(Kind.note("included-command", POSTFIX));
    }

    @Override
    public boolean seesOrdinaryText() {
        return true;
    }

    @Override
    public void onMember(Written member) {
        if (member.includeDepth() > 0 && member.isCommandOrFile()) {
            member.report(
                    kind(),
                    () -> "Postfix refuses a command or a file in an included file; move "
                            + Excerpt.quoted(member.text()) + " to the alias");
        }
    }
}
