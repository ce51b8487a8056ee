package org.aliasent.reactive.internal.lint.spelling;

import java.util.List;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;

/** The repair of an include that the parser found misspelt. */
final class IncludeSpelling extends Rule {

    IncludeSpelling() {
        super(Problem.INCLUDE_SPELLING);
    }

    @Override
    public List<String> spellings(String member, Destination destination) {
        return List.of(Forms.plainest(destination));
    }

    @Override
    public String otherwise(String member, Destination destination) {
        return "write :include:/path in lower case, with an absolute path that needs no quotes";
    }

    /** Not if a comment or a display name would go. */
    @Override
    public boolean repairs(String member) {
        return member.indexOf('(') < 0 && member.indexOf('<') < 0;
    }
}
