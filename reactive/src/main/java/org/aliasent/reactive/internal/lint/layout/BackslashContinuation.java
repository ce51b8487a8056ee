package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BACKSLASH;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.Repairable;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A backslash at the end of a line. */
public final class BackslashContinuation extends Rule.Note implements Rule.OnSeparator {

    @Override
    public void onSeparator(Node backslash, RuleContext context) {
        if (!backslash.is(BACKSLASH)) {
            return;
        }
        Row row = backslash.row;
        Optional<Row> below = Stream.iterate(row.next, Objects::nonNull, each -> each.next)
                .filter(each -> !each.isFiller())
                .findFirst();
        boolean membersFollow = below.isPresent() || context.included;
        Member before = backslash.memberBefore();
        boolean inside = backslash.before != null && backslash.before.open;
        boolean alone = !inside && (before == null || before.last().row != row);
        boolean endsLine = row.source.endsWith("\\") || row.source.endsWith("\\\n");
        Set<Program> misreaders = EnumSet.of(Program.GLIBC, Program.EXIM);
        misreaders.addAll(membersFollow ? Set.of(Program.POSTFIX) : Set.of());
        misreaders.addAll(
                endsLine && (!membersFollow || (alone && !context.included)) ? Set.of() : Set.of(Program.SENDMAIL));
        Set<Program> unsure = EnumSet.noneOf(Program.class);
        if (context.included) {
            unsure.addAll(misreaders);
            unsure.retainAll(Set.of(EXIM, SENDMAIL));
            misreaders.removeAll(unsure);
        }
        Fault fault = context.report(
                row,
                Message.by(misreaders, "misread(s) this final backslash")
                        .andMay(unsure, "take the backslash for text"));
        // Sendmail joins the next line to this one, even if it is another alias.
        fault.alsoMoves = membersFollow ? Set.of() : endsLine ? Set.of(Program.SENDMAIL) : Program.SERVERS;
        if (!Repairable.isLineEnd(backslash, context)) {
            String guess = inside
                    ? "put the member on one line"
                    : "the lines are one member, which belongs on one line; if they are two, end the first with a comma instead";
            fault.doubt(membersFollow ? guess : "remove it and the blanks before it");
        } else if (before != null && before == backslash.memberAfter()) {
            fault.fix("put the member on one line", edits -> edits.replace(before, before.text));
        } else {
            String step = alone
                    ? "remove it, and indent the next line"
                    : "remove it and the blanks before it, end the line with a comma, and indent the next";
            fault.fix(membersFollow && !context.included ? step : "remove it and the blanks before it", edits -> {
                edits.remove(backslash.fromWithBlanks(), backslash.nextVisible().from());
                below.filter(next -> !next.isIndented() && !context.included)
                        .ifPresent(next -> edits.insert(next.first().from(), "\t"));
            });
        }
    }
}
