package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.util.List;
import java.util.function.Predicate;
import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** Members below an unindented comment, an empty line or a line of blanks. */
public final class InterruptedEntry extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        List<Row> gap = row.fillerAbove();
        if (gap.isEmpty() || context.included || Ambiguities.commentedOutName(row) != null) {
            return;
        }
        boolean hasComment = gap.stream().anyMatch(each -> each.first().is(COMMENT));
        String choice = Ambiguities.ofInterruption(row);
        if (row.interrupted) {
            context.report(
                            row,
                            "glibc, Exim and Sendmail end the alias at the comment or empty line above, and lose this line")
                    .advise("move that one " + (hasComment ? "below" : "above") + " the alias")
                    .fix(edits -> remove(gap, each -> !each.isIndented() || each.interrupted, edits))
                    .unless(choice);
        }
        Predicate<Row> isBlanks = each -> !each.first().is(COMMENT) && each.isIndented();
        if (gap.stream().anyMatch(isBlanks)) {
            boolean pageBreak =
                    gap.stream().anyMatch(each -> each.source.startsWith("\f") || each.source.startsWith("\u000b"));
            context.report(
                            row,
                            (pageBreak ? "Exim and Sendmail end" : "Exim ends")
                                    + " the alias at the line of blanks above, and " + (pageBreak ? "lose" : "loses")
                                    + " this line")
                    .advise("remove that one")
                    .fix(edits -> remove(gap, isBlanks, edits))
                    .unless(choice);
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
