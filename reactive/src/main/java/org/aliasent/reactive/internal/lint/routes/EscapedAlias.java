package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.store.index.Place;

/** A backslash before a name that has an alias. */
final class EscapedAlias extends Rule {

    private static final int SMALL = 256;

    EscapedAlias() {
        super(Kind.note("escaped-alias", POSTFIX, EXIM));
    }

    @Override
    public void onLink(Link link, Checked database) {
        if (link.isFinal() && leadsElsewhere(database.unescaped(link), database)) {
            database.report(
                    link.alias(),
                    kind(),
                    () -> "Postfix and Exim ignore the backslash before "
                            + Excerpt.quoted(link.member().value())
                            + ", and follow its alias; there is no portable spelling for the user, so rename that alias, which changes who gets its mail");
        }
    }

    private static boolean leadsElsewhere(Link unescaped, Checked database) {
        if (unescaped.isFinal()) {
            return false;
        }
        // The size first, since many members may name one large alias.
        Place alias = database.aliases().place(unescaped.target());
        return alias.size(SMALL) >= SMALL
                || Members.inEffect(alias.entry()).findAny().isEmpty()
                || !Members.inEffect(alias.entry())
                        .map(database::localName)
                        .allMatch(name -> name != null && AsciiCase.fold(name).equals(AsciiCase.fold(alias.name())));
    }
}
