package org.aliasent.reactive.internal.lint.shapes;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMA;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.LINE_END;

import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** Finds signs that a command or path goes on past the place where we end it. */
public final class CommandEnds {

    public static final String QUOTE_IT_WHOLE =
            "put the whole command or path on one line in double quotes, with what follows if that is a part of it";

    private static final Pattern ENDS_IN_A_SHORT_OPTION = Pattern.compile("\\s-\\w\\z");

    private static final Pattern PATH_WITH_A_BLANK =
            Pattern.compile("\\|\\s*+\"?/[^\\s\"\\\\]*+(?: [^-/\\s][^/\\s]*+)*? [\\p{L}\\p{N}(][^/:=\\s]*+/");

    private CommandEnds() {}

    /** Whether the program's path may go on after a blank, as in {@code |/opt/Help Desk/import}. */
    public static boolean mayHaveABlankInItsPath(Member member) {
        return member.text.length() <= PortableForm.LONGEST_CHECKED
                && PATH_WITH_A_BLANK.matcher(member.text).lookingAt();
    }

    /** Whether this is a command or path without quotes. Exim takes all up to the next comma for a part of it. */
    public static boolean isUnquoted(Member member) {
        return member.text.startsWith("|") || member.text.startsWith("/");
    }

    /** Whether the member may be only a piece of what was meant, so that no spelling of it alone would help. */
    public static boolean mayGoOn(Member member) {
        Member before = member.first().lastMember();
        if ((member != member.lead && member.lead.text.startsWith("|"))
                || (before != null && (before.form == Member.Form.UNBALANCED || runsIntoComma(before)))) {
            return true;
        }
        return member.isCommandOrFile()
                && (member.form == Member.Form.UNBALANCED
                        || member.last().memberAfter() != null
                        || runsIntoComment(member)
                        || runsIntoComma(member));
    }

    /** Whether the comma after a command seems to be its own, as in {@code |post --to a,b} or {@code |cut -d, -f1}. */
    public static boolean runsIntoComma(Member member) {
        Node comma = member.last().next;
        if (!member.text.startsWith("|") || !comma.is(COMMA) || !hasArguments(member)) {
            return false;
        }
        Member after = comma.memberAfter();
        return comma.next.is(COMMENT)
                || member.text.chars().filter(c -> c == '\'').count() % 2 == 1
                || (after == null
                        ? ENDS_IN_A_SHORT_OPTION.matcher(member.text).find()
                        : looksLikeArguments(after) || (comma.next == after.first() && !after.isCommandOrFile()));
    }

    private static boolean hasArguments(Member command) {
        return !command.text.matches("\\|\\s*+(?:\\S*+|" + PortableForm.QUOTED + ")");
    }

    private static boolean runsIntoComment(Member member) {
        Row below = member.last().row.next;
        return member.last().nextVisible().is(COMMENT)
                || (member.last().nextVisible().is(LINE_END)
                        && below != null
                        && below.isIndented()
                        && below.first().is(COMMENT));
    }

    private static boolean looksLikeArguments(Member member) {
        return "->&;$'".indexOf(member.text.charAt(0)) >= 0
                || member.text.startsWith("| ")
                || (!member.isCommandOrFile() && member.mistake(Problem.MISSING_COMMA) != null);
    }
}
