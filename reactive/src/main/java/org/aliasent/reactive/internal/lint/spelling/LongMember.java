package org.aliasent.reactive.internal.lint.spelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.List;
import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Program;

/** A name or member of more than 255 bytes. */
final class LongMember extends Rule {

    private static final int SENDMAIL_LONGEST = 255;

    LongMember() {
        super(Kind.note("long-member"));
    }

    @Override
    public void onName(Written name) {
        check(name, true, "the name %s: %s; choose a shorter one");
    }

    @Override
    public void onMember(Written member) {
        if (!member.isSpecial()) {
            check(member, !member.isCommandOrFile(), "%s: %s");
        }
    }

    private void check(Written written, boolean isRecipient, String message) {
        if (written.text().length() > Forms.LONGEST_CHECKED) {
            report(written, Program.SERVERS, message, ", and Postfix and Exim may");
        } else if (written.text().getBytes(UTF_8).length > SENDMAIL_LONGEST) {
            report(
                    written,
                    isRecipient ? Set.of(EXIM, SENDMAIL) : Set.of(SENDMAIL),
                    message,
                    isRecipient ? ", and Exim may" : "");
        }
    }

    private void report(Written written, Set<Program> servers, String message, String others) {
        written.report(
                kind(),
                servers,
                () -> message.formatted(
                        Excerpt.quoted(written.text()), "Sendmail refuses more than 255 bytes" + others));
    }

    @Override
    public List<String> spellings(String member, Destination destination) {
        return List.of(Forms.plainest(destination));
    }

    @Override
    public String otherwise(String member, Destination destination) {
        return "there is no portable spelling";
    }
}
