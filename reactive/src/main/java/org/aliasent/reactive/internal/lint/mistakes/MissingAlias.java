package org.aliasent.reactive.internal.lint.mistakes;

import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** A required alias, or the catch-all, that is not there. */
final class MissingAlias extends Rule {

    MissingAlias() {
        super(Kind.warning("missing-alias"));
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        for (String name : database.site().required()) {
            check(name, "is required, but has no alias; add one that leads to somebody who reads it", database);
        }
        String catchAll = database.site().rules().catchAll();
        if (catchAll != null) {
            check(catchAll, "is the catch-all, but has no alias, so it catches nothing; add one", database);
        }
    }

    private void check(String name, String complaint, Checked database) {
        if (!database.has(name)) {
            database.findings()
                    .add(database.files().get(0).path(), 1, kind(), () -> Excerpt.quoted(name) + " " + complaint);
        }
    }
}
