package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.Members;

/** Exim's {@code :fail:}, {@code :defer:}, {@code :blackhole:} and {@code :unknown:}; and {@code error:}. */
final class SpecialItem extends Rule {

    private static final Pattern EXIM_ITEM = Pattern.compile("(?s):(?:fail|defer):.*|:(?:blackhole|unknown):");

    SpecialItem() {
        super(Kind.note("special-item", POSTFIX, SENDMAIL));
    }

    @Override
    public void onMember(Written member) {
        if (!member.isSpecial()) {
            return;
        }
        String text = member.text();
        if (EXIM_ITEM.matcher(text).matches() && (member.position() == 1 || text.equals(":blackhole:"))) {
            member.report(
                    kind(),
                    () -> Excerpt.quoted(text)
                            + ": only Exim knows this; Postfix and Sendmail take its words for recipients");
        } else {
            member.report(
                    kind(),
                    Program.SERVERS,
                    () -> Excerpt.quoted(text)
                            + ": Postfix and Sendmail take its words for recipients, and Exim may refuse it or drop the other members");
        }
    }

    @Override
    public String otherwise(String member, Destination destination) {
        if (Members.isBlackhole(member)) {
            return "make /dev/null the only member of the alias";
        }
        return Members.isUnknown(member)
                ? "remove it, and the alias too if it has no other member"
                : "there is no portable spelling";
    }
}
