package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Exim's {@code :fail:}, {@code :defer:}, {@code :blackhole:} and {@code :unknown:}; and {@code error:}. */
public final class SpecialItem extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (!member.isSpecial()) {
            return;
        }
        // An include counts as its members.
        String first = context.alias.entry().members().stream()
                .findFirst()
                .orElse(context.tree.members().get(0).text);
        boolean eximObeys = member.text.startsWith(":blackhole:")
                || (member.text.equals(first) && first.matches("(?s):(?:fail|defer):.*|:unknown:"));
        Message message = Message.of("{} is not portable", member.text)
                .and(Set.of(POSTFIX, SENDMAIL), "take(s) its words for recipients")
                .andMay(eximObeys ? Set.of() : Set.of(EXIM), "refuse it or drop the other members");
        String otherwise = Members.isUnknown(member.text)
                ? "remove it, and the alias too if it has no other member"
                : Misreadings.NO_SPELLING;
        context.report(member, message)
                .perhaps(Members.isBlackhole(member.text) ? "make /dev/null the only member of the alias" : otherwise);
    }
}
