package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** An alias whose name has a domain. */
final class AddressAsName extends Rule {

    private final List<Written> names = new ArrayList<>();

    AddressAsName() {
        super(Kind.note("address-as-name", POSTFIX, EXIM, SENDMAIL));
    }

    @Override
    public void onName(Written name) {
        if (name.text().indexOf('@') >= 0) {
            names.add(name);
        }
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        for (Written name : names) {
            String bare = name.text().substring(0, name.text().lastIndexOf('@'));
            name.report(
                    kind(),
                    () -> "the name " + Excerpt.quoted(name.text())
                            + ": Postfix and Exim look up no name that has a domain, and Sendmail only one with a local domain; if the domain is local, "
                            + (database.has(bare)
                                    ? "move its members to the alias " + Excerpt.quoted(bare)
                                    : "use the part before the '@'")
                            + ", which changes who gets mail");
        }
    }
}
