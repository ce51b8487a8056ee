package org.aliasent.reactive.internal.lint.mistakes;

import org.aliasent.AliasException;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.members.Members;

/** A required name whose mail is only discarded or refused. */
public final class UnreadAlias extends Rule.Warning implements Rule.Survey {

    @Override
    public void atEnd(LintedDatabase database) {
        String message = "{} is required, but all its mail is discarded or refused";
        for (String name : database.host.required()) {
            database.serving(name)
                    .filter(alias -> isUnread(name, database))
                    .ifPresent(alias -> database.report(
                            alias, this, Message.of(message, name).advise("add somebody who reads it")));
        }
    }

    private static boolean isUnread(String name, LintedDatabase database) {
        try {
            return Expansion.of(name, database.host.rules(), database.aliases::entry).stream()
                    .allMatch(Members::isLost);
        } catch (AliasException reportedByAnotherRule) {
            return false;
        }
    }
}
