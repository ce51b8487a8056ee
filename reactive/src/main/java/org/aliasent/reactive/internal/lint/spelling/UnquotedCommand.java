package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.PortableForm.QUOTED;

import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A command or file that needs one pair of quotes around the whole member. */
public final class UnquotedCommand extends Rule.Note implements Rule.OnUnusualMember {

    private static final String OTHERWISE = "^(?!\\|" + QUOTED + "\\z)";

    private static final Misreadings TABLE = new Misreadings()
            .when(
                    Part.UNQUOTED_DELIVERY,
                    "^\\|" + QUOTED + "\\z",
                    "Exim keeps the quotes after the bar, and so takes the arguments for a part of the program's name")
            .when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + "\\|?+\\s*+.*[ \\t(<>)]",
                    "without quotes, Postfix takes the words after the first for recipients or comments, and Sendmail garbles them")
            .when(Part.UNQUOTED_DELIVERY, "^\\|\\s", "without quotes, only Exim keeps the blank after the bar")
            .when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + ".*(?:[!%:@]|;\\z)",
                    "without quotes, Sendmail takes it for an address")
            .when(Part.UNQUOTED_DELIVERY, OTHERWISE + ".*[;\\[]", "without quotes, Postfix splits it at ';' and '['")
            .when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + ".*[\\\\\"]",
                    "Postfix and Sendmail drop its quotes and backslashes")
            .when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + ".*(?:,|\\\\(?:\"|\\z)|\\\\.*\")",
                    "Exim may end it at another comma");

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.text.startsWith("|") || member.text.startsWith("/")) {
            TABLE.check(member, context).ifPresent(fault -> {
                fault.respells = !member.text.endsWith(")");
                fault.caveat = fault.respells ? "" : "remove the parentheses if they are a comment, or else ";
                fault.unless(Ambiguities.ofExtent(member));
            });
        }
    }
}
