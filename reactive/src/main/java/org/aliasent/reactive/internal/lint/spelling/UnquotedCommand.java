package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.Forms.QUOTED;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.List;
import org.aliasent.reactive.internal.lint.rule.Part;
import org.aliasent.reactive.internal.lint.rule.SpellingRule;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** A command or file that needs one pair of quotes around the whole member. */
final class UnquotedCommand extends SpellingRule {

    private static final String OTHERWISE = "^(?!\\|" + QUOTED + "\\z)";

    private static final List<Misreading> TABLE = List.of(
            when(
                    Part.UNQUOTED_DELIVERY,
                    "^\\|" + QUOTED + "\\z",
                    "Exim keeps the quotes after the bar, and so takes the arguments for a part of the program's name",
                    EXIM),
            when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + "\\|?+\\s*+.*[ \\t(<>)]",
                    "without quotes, Postfix takes the words after the first for recipients or comments, and Sendmail garbles them",
                    POSTFIX,
                    SENDMAIL),
            when(Part.UNQUOTED_DELIVERY, "^\\|\\s", "without quotes, only Exim keeps the blank after the bar", EXIM),
            when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + ".*(?:[!%:@]|;\\z)",
                    "without quotes, Sendmail takes it for an address",
                    SENDMAIL),
            when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + ".*[;\\[]",
                    "without quotes, Postfix splits it at ';' and '['",
                    POSTFIX),
            when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + ".*[\\\\\"]",
                    "Postfix and Sendmail drop its quotes and backslashes",
                    POSTFIX,
                    SENDMAIL),
            when(
                    Part.UNQUOTED_DELIVERY,
                    OTHERWISE + ".*(?:,|\\\\(?:\"|\\z)|\\\\.*\")",
                    "Exim may end it at another comma",
                    EXIM));

    UnquotedCommand() {
        super(Kind.note("unquoted-command"), TABLE);
    }

    /** Final parentheses may be meant as a comment. */
    @Override
    public boolean repairs(String member) {
        return !member.endsWith(")");
    }

    @Override
    public String caveat(String member) {
        return repairs(member) ? "" : "remove the parentheses if they are a comment, or else ";
    }
}
