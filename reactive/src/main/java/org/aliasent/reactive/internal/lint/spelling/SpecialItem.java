package org.aliasent.reactive.internal.lint.spelling;

import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Exim's {@code :fail:}, {@code :defer:}, {@code :blackhole:} and {@code :unknown:}; and {@code error:}. */
public final class SpecialItem extends Rule.Note implements Rule.OnUnusualMember {

    private static final String EFFECT = "Postfix and Sendmail take its words for recipients";

    @Override
    public void onMember(Member member, RuleContext context) {
        if (!member.isSpecial()) {
            return;
        }
        // An include counts as its members.
        String first = context.alias.entry().members().stream()
                .findFirst()
                .orElse(context.tree.members().get(0).text);
        Fault fault = member.text.equals(":blackhole:")
                        || (member.text.equals(first) && first.matches("(?s):(?:fail|defer):.*|:unknown:"))
                ? context.report(member, "{}: only Exim knows this; " + EFFECT, member)
                        .misreadBy(Program.namedIn(EFFECT))
                : context.report(
                        member, "{}: " + EFFECT + ", and Exim may refuse it or drop the other members", member);
        String otherwise = Members.isUnknown(member.text)
                ? "remove it, and the alias too if it has no other member"
                : "there is no portable spelling";
        fault.advise(Members.isBlackhole(member.text) ? "make /dev/null the only member of the alias" : otherwise);
    }
}
