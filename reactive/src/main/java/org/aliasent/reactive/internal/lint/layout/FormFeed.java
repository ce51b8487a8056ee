package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A form feed or vertical tab. In an aliases file, one on a line of its own is an empty line to every program. */
public final class FormFeed extends Rule.Note implements Rule.OnRow {

    private static final Pattern FEED = Pattern.compile("[\\f\\x0B]");

    @Override
    public void onRow(Row row, RuleContext context) {
        if (NoBreakSpace.has(FEED, row) && (row.text().length() > 1 || row.includeDepth > 0)) {
            boolean emptyInAList = row.includeDepth > 0 && row.text().isBlank();
            Set<Program> servers = !emptyInAList && row.text().matches("(?s).*?(?<!,)[\\f\\x0B].*")
                    ? Set.of(POSTFIX, SENDMAIL)
                    : Set.of(POSTFIX);
            NoBreakSpace.mend(
                    FEED,
                    context.report(
                            row, Message.of("a form feed or vertical tab").andMay(servers, "take it for text")));
        }
    }
}
