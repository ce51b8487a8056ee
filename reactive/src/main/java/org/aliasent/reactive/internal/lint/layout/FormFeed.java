package org.aliasent.reactive.internal.lint.layout;

import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A form feed or vertical tab. In an aliases file, one on a line of its own is an empty line to every program. */
public final class FormFeed extends Rule.Note implements Rule.OnRow {

    private static final Pattern FEED = Pattern.compile("[\\f\\x0B]");

    @Override
    public void onRow(Row row, RuleContext context) {
        if (NoBreakSpace.has(FEED, row) && (row.text().length() > 1 || row.includeDepth > 0)) {
            boolean emptyInAList = row.includeDepth > 0 && row.text().isBlank();
            String who = !emptyInAList && row.text().matches("(?s).*?(?<!,)[\\f\\x0B].*")
                    ? "Postfix and Sendmail"
                    : "Postfix";
            NoBreakSpace.mend(FEED, context.report(row, who + " may take a form feed or vertical tab for text"));
        }
    }
}
