package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** A backslash before a name that has an alias. */
final class EscapedAlias extends Rule {

    EscapedAlias() {
        super(Kind.note("escaped-alias", POSTFIX, EXIM));
    }

    @Override
    public void onLink(Link link, Checked database) {
        if (link.isFinal() && !database.unescaped(link).isFinal()) {
            database.report(
                    link.alias(),
                    kind(),
                    () -> "Postfix and Exim ignore the backslash before "
                            + Excerpt.quoted(link.member().value())
                            + ", and follow its alias; there is no portable spelling for the user, so rename that alias, which changes who gets its mail");
        }
    }
}
