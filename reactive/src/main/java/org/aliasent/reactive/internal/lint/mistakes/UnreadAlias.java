package org.aliasent.reactive.internal.lint.mistakes;

import org.aliasent.AliasException;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.expansion.Expansion;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.members.Members;

/** A required alias whose mail is only discarded or refused. */
final class UnreadAlias extends Rule {

    UnreadAlias() {
        super(Kind.warning("unread-alias"));
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        for (String name : database.site().required()) {
            int alias = database.aliases().find(name);
            if (alias != AliasTable.NONE && isUnread(name, database)) {
                database.report(
                        alias,
                        kind(),
                        () -> Excerpt.quoted(name)
                                + " is required, but all its mail is discarded or refused; add somebody who reads it");
            }
        }
    }

    private static boolean isUnread(String name, Checked database) {
        try {
            return Expansion.of(name, database.site().rules(), database.aliases()::entry).stream()
                    .allMatch(Members::isLost);
        } catch (AliasException reportedByAnotherRule) {
            return false;
        }
    }
}
