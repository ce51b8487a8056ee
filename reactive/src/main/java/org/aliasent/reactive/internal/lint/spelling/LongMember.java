package org.aliasent.reactive.internal.lint.spelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BLANK;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** A name or member of more than 255 bytes. */
public final class LongMember extends Rule.Note implements Rule.OnName, Rule.OnMember {

    private static final int SENDMAIL_LONGEST = 255;

    @Override
    public void onName(Node name, RuleContext context) {
        if (isLong(context.name)) {
            context.report(name.row, describe(context.name, true)).perhaps("choose a shorter name");
        }
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        if (isLong(member.text + blanksAfter(member)) && !member.isSpecial()) {
            context.report(member, describe(member.text, !member.isCommandOrFile()))
                    .suggest(PortableForm.plainest(member.destination()))
                    .perhaps(Misreadings.NO_SPELLING);
        }
    }

    /** Sendmail counts these too, and the CR of a CRLF. */
    private static String blanksAfter(Member member) {
        Node next = member.last().next;
        String blanks = next.is(BLANK) ? next.text() : "";
        return member.last().nextVisible().source().equals("\r\n") ? blanks + "\r" : blanks;
    }

    private static boolean isLong(String text) {
        return text.length() > SENDMAIL_LONGEST / 3 && text.getBytes(UTF_8).length > SENDMAIL_LONGEST;
    }

    private static Message describe(String text, boolean isRecipient) {
        Set<Program> others = text.length() > PortableForm.LONGEST_CHECKED
                ? Set.of(POSTFIX, EXIM)
                : isRecipient ? Set.of(EXIM) : Set.of();
        return Message.of("{} takes more than 255 bytes", text)
                .and(Set.of(SENDMAIL), "refuses it")
                .andMay(others, "refuse it");
    }
}
