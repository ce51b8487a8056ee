package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.PortableForm.QUOTED;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.CommandEnds;
import org.aliasent.reactive.internal.lint.shapes.Repairable;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A command or file that needs one pair of quotes around the whole member. */
public final class UnquotedCommand extends Rule.Note implements Rule.OnUnusualMember {

    private static final String OTHERWISE = "^(?!\\|\\s*+" + QUOTED + "\\z)";

    private static final Misreadings TABLE = new Misreadings()
            .when(Part.UNQUOTED_DELIVERY, "^\\|\\s*+(?=.*\\s)" + QUOTED + "\\z")
            .then("keeps the quotes after the bar, and so takes all within them for the program's name", EXIM)
            .when(Part.UNQUOTED_DELIVERY, "^\\|\\s*+" + QUOTED + "\\z")
            .then("keeps the quotes after the bar", EXIM)
            .when(Part.UNQUOTED_DELIVERY, "^[^\\s()]++\\s*+\\([^()]*+\\)\\z")
            .then("take(s) its parentheses for a comment", POSTFIX, SENDMAIL)
            .when(Part.UNQUOTED_DELIVERY, OTHERWISE + "\\|?+\\s*+.*(?<![^\\\\]\\\\)[ \\t(<>)]")
            .then("takes the words after the first for recipients or comments, since it has no quotes", POSTFIX)
            .then("garbles its words", SENDMAIL)
            .when(Part.UNQUOTED_DELIVERY, "^\\|\\s")
            .may("keep the blank after the bar", EXIM)
            .when(Part.UNQUOTED_DELIVERY, OTHERWISE + ".*[!%:@]")
            .then("takes it for an address, since it has no quotes", SENDMAIL)
            .when(Part.UNQUOTED_DELIVERY, OTHERWISE + ".*;\\z")
            .then("drops the final semicolon", SENDMAIL)
            .when(Part.UNQUOTED_DELIVERY, OTHERWISE + ".*[;\\[]")
            .then("splits it at ';' and '[', since it has no quotes", POSTFIX)
            .when(Part.UNQUOTED_DELIVERY, OTHERWISE + ".*[\\\\\"]")
            .then("drop(s) its quotes and backslashes", POSTFIX, SENDMAIL)
            .when(Part.UNQUOTED_DELIVERY, OTHERWISE + ".*(?:,|\\\\(?:\"|\\z)|\\\\.*\")")
            .may("end it at another comma", EXIM);

    @Override
    public void onMember(Member member, RuleContext context) {
        if (CommandEnds.isUnquoted(member)) {
            TABLE.check(member, context).ifPresent(fault -> {
                if (Repairable.hasCertainEnd(member, context)) {
                    fault.respells = true;
                } else if (CommandEnds.mayHaveABlankInItsPath(member)) {
                    fault.suggest()
                            .doubt("give the program a path with no blank, and put the whole member in double quotes");
                } else if (member.text.endsWith(")")) {
                    fault.suggest()
                            .doubt("remove the parentheses if they are a comment, and put the rest in double quotes");
                } else {
                    fault.doubt(CommandEnds.QUOTE_IT_WHOLE);
                }
            });
        }
    }
}
