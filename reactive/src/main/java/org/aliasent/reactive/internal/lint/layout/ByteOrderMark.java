package org.aliasent.reactive.internal.lint.layout;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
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
            String cost = harmless ? ", though no mail is lost here" : "";
            context.report(row, "glibc and the mail servers take the byte-order mark for text" + cost)
                    .misreadBy(harmless ? Set.of() : Program.ALL)
                    .advise("save the file without it")
                    .fix(edits -> edits.remove(mark.from(), mark.to()));
        }
    }
}
