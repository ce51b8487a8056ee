package org.aliasent.reactive.internal.lint.mistakes;

import java.util.List;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.members.StraySyntax;

/** What may have been meant by a member that the parser found stray syntax in. */
final class StraySyntaxGuess extends Rule {

    StraySyntaxGuess() {
        super(Problem.STRAY_SYNTAX);
    }

    @Override
    public List<String> spellings(String member, Destination destination) {
        String escaped = StraySyntax.withInnerQuotesEscaped(member);
        if (escaped != null) {
            return List.of(escaped);
        }
        if (member.matches("(?s)'[|/].*'")) {
            return List.of(Forms.quoted(member.substring(1, member.length() - 1)));
        }
        return List.of(member.replaceFirst("(?i)^include:\\s*", ":include:").replaceFirst("^u?'([^']*)'\\z", "$1"));
    }

    @Override
    public String caveat(String member) {
        return StraySyntax.withInnerQuotesEscaped(member) != null ? "perhaps " : "";
    }
}
