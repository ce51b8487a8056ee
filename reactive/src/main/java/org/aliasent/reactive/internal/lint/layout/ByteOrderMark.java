package org.aliasent.reactive.internal.lint.layout;

import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A byte-order mark at the start of any line. */
public final class ByteOrderMark extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        Node mark = row.nodes.get(0);
        if (mark.is(Node.Type.BYTE_ORDER_MARK)) {
            // Before a comment the mark does little harm: the servers skip the line, and lose only members below it.
            boolean harmless = row.isFiller() && !context.included && mark.after == null;
            Message message = harmless
                    ? Message.of("other programs take the byte-order mark for text, though no mail is lost here")
                    : Message.by(Program.ALL, "take(s) the byte-order mark for text");
            Fault fault = context.report(row, message);
            fault.fix("save the file without it", edits -> edits.remove(mark.from(), mark.to())).isOfTheFile = true;
        }
    }
}
