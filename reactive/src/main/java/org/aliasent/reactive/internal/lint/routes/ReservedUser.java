package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.members.Members;

/** A final user whose mail Postfix discards. With the accounts known, that is no-such-user or nothing. */
final class ReservedUser extends Rule {

    ReservedUser() {
        super(Kind.note("reserved-user", POSTFIX));
    }

    static boolean isReserved(String name) {
        return name.equalsIgnoreCase("postmaster")
                || name.equalsIgnoreCase("mailer-daemon")
                || name.equalsIgnoreCase("double-bounce");
    }

    @Override
    public void onLink(Link link, Checked database) {
        if (link.isFinal()
                && link.destination() instanceof Destination.LocalUser user
                && isReserved(user.name())
                && database.site().accounts() == null
                && !Members.isOnlyUnknown(link.entry())) {
            database.report(
                    link.alias(),
                    kind(),
                    () -> "Postfix discards mail for " + Excerpt.quoted(user.name())
                            + " unless the host has such an account; name a person instead, which changes who gets mail");
        }
    }
}
