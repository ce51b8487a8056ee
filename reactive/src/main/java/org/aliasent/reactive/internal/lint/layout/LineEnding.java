package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A line that ends in CR or CRLF. */
public final class LineEnding extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        if (row.source.endsWith("\r") || row.source.endsWith("\r\n")) {
            report(row, Message.by(Set.of(GLIBC), "takes a carriage return for text"), context);
        }
        // Before CRLF, a second CR is just a blank to the servers.
        if (row.source.endsWith("\r") && !row.endsFile && !(row.next != null && row.next.source.equals("\r\n"))) {
            report(row, Message.by(Program.SERVERS, "end(s) no line at a lone carriage return"), context);
        }
    }

    private static void report(Row row, Message message, RuleContext context) {
        // Keep the CR after a final backslash, or Sendmail would take the backslash to continue the line.
        String end = row.text().endsWith("\\") ? row.end().source() : "\n";
        Fault fault = context.report(row, message)
                .fix(
                        "save the file with LF line ends",
                        edits -> edits.replace(row.end().from(), row.end().to(), end));
        fault.isOfTheFile = true;
        fault.oncePerFile = true;
    }
}
