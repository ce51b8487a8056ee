package org.aliasent.reactive.internal.lint.mistakes;

import java.nio.file.Path;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Message;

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
                        Message.of("{} is required, but has no alias", name)
                                .advise("add one that leads to somebody who reads it"));
            }
        }
        String catchAll = database.host.rules().catchAll();
        if (catchAll != null && !database.has(catchAll)) {
            database.report(
                    file,
                    1,
                    this,
                    Message.of("{} is the catch-all, but has no alias, so it catches nothing", catchAll)
                            .advise("add one"));
        }
    }
}
