package org.aliasent.reactive.internal.lint.mistakes;

import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A program without its bar, which is a file that the mail is appended to. */
public final class MissingBar extends Rule.Warning implements Rule.OnUnusualMember {

    /** Matches a path in a folder of programs, a script, or a path with an option or arguments. */
    private static final Pattern PROGRAM = Pattern.compile(
            "^(?:/usr(?:/local)?)?/(?:s?bin|libexec)/|\\s--?[A-Za-z]|^\\S+\\.(?:sh|py|rb|php)(?:\\s|\\z)|^(?:/(?:usr|opt)/(?!spool|mail)|\\S*/(?:s?bin|scripts)/)\\S+\\s");

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.destination() instanceof Destination.File file
                && file.path().length() <= PortableForm.LONGEST_CHECKED
                && PROGRAM.matcher(file.path()).find()) {
            Message message = Message.of("{} is a file to append the mail to, but looks like a program", file.path());
            context.report(member, message)
                    .perhaps("it is a command, which starts with '|'")
                    .suggest(PortableForm.quoted("|" + file.path()));
        }
    }
}
