package org.aliasent.reactive.internal.lint.mistakes;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Two aliases on one line, as appending to a file without a final line end leaves them. */
public final class MissingLineBreak extends Rule.Warning implements Rule.OnUnusualMember {

    /** Matches a name and its colon after a recipient, a file or a quoted command. */
    private static final Pattern NAME_INSIDE = Pattern.compile(
            "(?!mailto:)(?:\"[|/][^\"]*\"|[^\"(<|/:\\[]*<[^>]*>|/[\\w/.-]*(?=\\S*:\\s)|[\\w.+=\\\\-][\\w.+=@-]*\\s|(?=[\\w\\\\]))\\s*([\\w.+=@\\\\-]+):");

    @Override
    public void onMember(Member member, RuleContext context) {
        if (context.included || member.text.indexOf(':') < 0 || member.text.length() > PortableForm.LONGEST_CHECKED) {
            return;
        }
        Matcher name = NAME_INSIDE.matcher(member.text);
        if (!name.lookingAt() || member.isSpecial() || member.text.endsWith(";")) {
            return;
        }
        // An indented alias looks the same, since its colon is in a member, but it has its own warning.
        context.markMistaken(member);
        if (!member.row().has(Problem.INDENTED_ENTRY)) {
            Message message =
                    Message.of("{} is read as one member, but a name may end at {}", member.text, name.group(1) + ":");
            context.report(member, message)
                    .perhaps(
                            "a line break is missing before it, and that alias is lost until it has a line of its own");
        }
    }
}
