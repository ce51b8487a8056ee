package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.aliasent.reactive.internal.lint.rule.Comments;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.Repairable;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** Members below an unindented comment, an empty line or a line of blanks. */
public final class InterruptedEntry extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        List<Row> gap = row.fillerAbove();
        boolean isOneLineEnd =
                gap.size() == 1 && gap.get(0).previous != null && LineEnding.isDoubled(gap.get(0).previous);
        if (gap.isEmpty() || isOneLineEnd || context.included || Comments.nameAbove(row) != null) {
            return;
        }
        boolean hasComment = gap.stream().anyMatch(each -> each.first().is(COMMENT));
        if (row.interrupted) {
            Message message = Message.by(
                    Set.of(GLIBC, EXIM, SENDMAIL),
                    "end(s) the alias at the comment or empty line above, and lose(s) this line");
            String step = hasComment ? "move the comment below the alias" : "remove the empty line";
            report(row, message, step, each -> !each.isIndented() || each.interrupted, context);
        }
        Predicate<Row> isBlanks = each -> !each.first().is(COMMENT) && each.isIndented();
        if (gap.stream().anyMatch(isBlanks)) {
            boolean pageBreak =
                    gap.stream().anyMatch(each -> each.source.startsWith("\f") || each.source.startsWith("\u000b"));
            Message message = Message.by(
                    pageBreak ? Set.of(EXIM, SENDMAIL) : Set.of(EXIM),
                    "end(s) the alias at the line of blanks above, and lose(s) this line");
            report(row, message, "remove the line of blanks", isBlanks, context);
        }
    }

    private static void report(Row row, Message message, String step, Predicate<Row> isFaulty, RuleContext context) {
        Fault fault = context.report(row, message);
        if (Repairable.closesGap(row)) {
            fault.fix(step, edits -> remove(row.fillerAbove(), isFaulty, edits));
        } else {
            fault.doubt(
                    "close the gap and leave a comma before it, if the members below belong to this alias; if not, give them a name or comment them out");
        }
    }

    private static void remove(List<Row> gap, Predicate<Row> isFaulty, Edits edits) {
        for (Row filler : gap.stream().filter(isFaulty).toList()) {
            edits.remove(filler.first().fromWithBlanks(), filler.end().to());
            if (filler.first().is(COMMENT)) {
                edits.move(filler.first());
            }
        }
    }
}
