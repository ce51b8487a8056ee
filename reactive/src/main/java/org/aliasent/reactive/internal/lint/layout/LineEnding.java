package org.aliasent.reactive.internal.lint.layout;

import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A line that ends in CR or CRLF. */
public final class LineEnding extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        if (row.source.endsWith("\r") || row.source.endsWith("\r\n")) {
            report(row, "glibc takes a carriage return for text", context);
        }
        if (row.source.endsWith("\r") && !row.endsFile) {
            report(row, "Postfix, Exim and Sendmail end no line at a lone carriage return", context);
        }
    }

    private static void report(Row row, String message, RuleContext context) {
        Fault fault = context.report(row, message).advise("save the file with LF line ends");
        // Keep the CR after a final backslash, or Sendmail would take the backslash to continue the line.
        String end = row.text().endsWith("\\") ? row.end().source() : "\n";
        fault.fix(edits -> edits.replace(row.end().from(), row.end().to(), end)).oncePerFile = true;
    }
}
