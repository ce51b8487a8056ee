package org.aliasent.reactive.internal.lint.mistakes;

import java.nio.file.Path;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;

/** A required name that no alias serves, or a catch-all that is not there. */
public final class MissingAlias extends Rule.Warning implements Rule.Survey {

    @Override
    public void atEnd(LintedDatabase database) {
        Path file = database.files.get(0).path();
        for (String name : database.host.required()) {
            if (database.serving(name).isEmpty()) {
                database.report(
                        file,
                        1,
                        this,
                        "{} is required, but has no alias; add one that leads to somebody who reads it",
                        name);
            }
        }
        String catchAll = database.host.rules().catchAll();
        if (catchAll != null && !database.has(catchAll)) {
            database.report(
                    file, 1, this, "{} is the catch-all, but has no alias, so it catches nothing; add one", catchAll);
        }
    }
}
