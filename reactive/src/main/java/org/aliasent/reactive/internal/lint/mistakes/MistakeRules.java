package org.aliasent.reactive.internal.lint.mistakes;

import java.util.List;
import org.aliasent.reactive.internal.lint.rule.Rule;

/** The rules of this package. Of those that warn of a member, the first counts. */
public final class MistakeRules {

    private MistakeRules() {}

    public static List<Rule> create() {
        return List.of(
                new QuotedList(),
                new MissingBar(),
                new MissingLineBreak(),
                new BadAddress(),
                new StraySyntaxGuess(),
                new CommaForDot(),
                new NoSuchUser(),
                new MissingAlias(),
                new UnreadAlias());
    }
}
