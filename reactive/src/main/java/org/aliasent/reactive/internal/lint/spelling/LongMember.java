package org.aliasent.reactive.internal.lint.spelling;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** A name or member of more than 255 bytes. */
public final class LongMember extends Rule.Note implements Rule.OnName, Rule.OnUnusualMember {

    private static final int SENDMAIL_LONGEST = 255;

    @Override
    public void onName(Node name, RuleContext context) {
        if (isLong(context.name)) {
            context.report(name.row, "the name " + message(context.name, true), context.name)
                    .advise("choose a shorter one");
        }
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        if (isLong(member.text) && !member.isSpecial()) {
            context.report(member, message(member.text, !member.isCommandOrFile()), member)
                    .suggest(PortableForm.plainest(member.destination()))
                    .advise("there is no portable spelling");
        }
    }

    private static boolean isLong(String text) {
        return text.length() > SENDMAIL_LONGEST / 3 && text.getBytes(UTF_8).length > SENDMAIL_LONGEST;
    }

    private static String message(String text, boolean isRecipient) {
        return "{}: Sendmail refuses more than 255 bytes"
                + (text.length() > PortableForm.LONGEST_CHECKED
                        ? ", and Postfix and Exim may"
                        : isRecipient ? ", and Exim may" : "");
    }
}
