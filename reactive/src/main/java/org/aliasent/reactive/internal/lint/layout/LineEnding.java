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
        if (isLone(row)) {
            report(row, Message.by(Program.SERVERS, "end(s) no line at a lone carriage return"), context);
        }
    }

    /** Whether the line ends in a CR, and more text follows before any LF. */
    public static boolean isLone(Row row) {
        return row.source.endsWith("\r") && !row.endsFile && !isDoubled(row);
    }

    /** Whether the line ends in CR CR LF, as a file does that was converted twice. That is one line end. */
    static boolean isDoubled(Row row) {
        return row.source.endsWith("\r") && row.next != null && row.next.source.equals("\r\n");
    }

    private static void report(Row row, Message message, RuleContext context) {
        // Keep the CR after a final backslash, or Sendmail would take the backslash to continue the line.
        String end = row.text().endsWith("\\") ? row.end().source() : isDoubled(row) ? "" : "\n";
        String step = isLone(row)
                ? "perhaps save the file with LF line ends; but remove a carriage return that stands inside a line"
                : "save the file with LF line ends";
        Fault fault = context.report(row, message)
                .fix(step, edits -> edits.replace(row.end().from(), row.end().to(), end));
        fault.isOfTheFile = true;
        fault.oncePerFile = true;
    }
}
