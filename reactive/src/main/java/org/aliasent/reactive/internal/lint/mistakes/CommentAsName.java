package org.aliasent.reactive.internal.lint.mistakes;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A comment that ends in an address, as {@code ann # was Bob <bob@example.org>} does, and so is a display name. */
public final class CommentAsName extends Rule.Warning implements Rule.OnUnusualMember {

    /** One word, and then a '#' that starts no number. */
    private static final Pattern MEMBER_AND_COMMENT = Pattern.compile(
            "((?:[^\\s\"(<#]++|" + PortableForm.QUOTED + ")(?:\\s*+\\([^()]*+\\))?)\\s++#(?!\\s*+\\d)(\\s?)");

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.text.indexOf('#') < 0
                || member.text.indexOf('<') < 0
                || member.isSpecial()
                || member.isCommandOrFile()) {
            return;
        }
        Matcher start = MEMBER_AND_COMMENT.matcher(member.text);
        // In "Team #ops <ops@example.org>" both words read as a name.
        if (start.lookingAt() && !(start.group(2).isEmpty() && Character.isUpperCase(member.text.charAt(0)))) {
            Message message = Message.of(
                    "mail goes to {} and not to {}, also on a mail server, since all before a '<' is a display name",
                    member.destination().value(),
                    start.group(1));
            context.report(member, message).perhaps("move the comment above the alias, which changes who gets mail");
        }
    }
}
