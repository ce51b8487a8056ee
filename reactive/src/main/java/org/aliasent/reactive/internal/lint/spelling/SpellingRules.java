package org.aliasent.reactive.internal.lint.spelling;

import java.util.List;
import org.aliasent.reactive.internal.lint.rule.Rule;

/** The rules of this package. */
public final class SpellingRules {

    private SpellingRules() {}

    public static List<Rule> create() {
        return List.of(
                new SpecialItem(),
                new LongMember(),
                new UnquotedCommand(),
                new UnportableName(),
                new UnportableMember(),
                new RoutingCharacter(),
                new NonAscii(),
                new IncludedCommand(),
                new LocalhostAddress(),
                new IncludeSpelling());
    }
}
