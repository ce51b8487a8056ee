package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** A name that a server splits differently. Sendmail always splits at '+'; the others are taken to split as we do. */
final class AddressExtension extends Rule {

    AddressExtension() {
        super(Kind.note("address-extension"));
    }

    @Override
    public boolean seesOrdinaryText() {
        return true;
    }

    @Override
    public void onName(Written name) {
        String base = name.site().rules().baseName(name.text());
        if (base == null) {
            return;
        }
        boolean slash = name.text().indexOf('/', base.length()) >= 0;
        name.report(
                kind(),
                slash ? Set.of(POSTFIX, EXIM) : Set.of(EXIM),
                () -> "the name " + Excerpt.quoted(name.text()) + ": Exim drops an extension before it looks a name up"
                        + (slash ? ", as Postfix does one with a '/'" : "")
                        + ", and so never finds this one; it has no portable spelling, so choose another");
    }

    @Override
    public void onLink(Link link, Checked database) {
        String name = database.localName(link.member());
        if (name == null
                || (name.indexOf('+', 1) < 0 && database.site().rules().baseName(name) == null)
                || Members.isOnlyUnknown(link.entry())) {
            return;
        }
        Set<Program> misreaders = misreaders(name, link, database);
        if (!misreaders.isEmpty()) {
            boolean splitHere = database.site().rules().baseName(name) != null && !database.has(name);
            database.report(
                    link.alias(),
                    kind(),
                    misreaders,
                    () -> Program.list(misreaders) + " would split " + Excerpt.quoted(name)
                            + " into a name and an extension differently; write the name without its extension"
                            + (splitHere ? "" : ", which changes who gets mail"));
        }
    }

    private static Set<Program> misreaders(String name, Link link, Checked database) {
        Set<Program> misreaders = EnumSet.noneOf(Program.class);
        if (database.has(name) && !link.isFinal()) {
            return misreaders;
        }
        String base = Objects.requireNonNullElse(database.site().rules().baseName(name), name);
        int plus = name.indexOf('+', 1);
        boolean namesAnAlias = database.unescaped(link).target() != AliasTable.NONE;
        // Sendmail tries name+* before the name, takes a: a+x for a loop, and splits an escaped user too.
        if (!(plus < 0 ? name : name.substring(0, plus)).equals(base)
                || (link.isFinal() && namesAnAlias)
                || (plus > 0 && link.search().names().isEmpty())
                || database.has(base + "+*")) {
            misreaders.add(SENDMAIL);
        }
        if (!base.equals(name)) {
            String folded = AsciiCase.fold(name);
            // An alias with the whole name has its own note for Exim.
            if (link.isFinal() && !database.has(name)) {
                misreaders.add(EXIM);
            }
            if (folded.startsWith("owner-")
                    || folded.endsWith("-request")
                    || ReservedUser.isReserved(name)
                    || (link.isFinal() && (namesAnAlias || link.search().names().isEmpty()))) {
                misreaders.add(POSTFIX);
            }
        }
        return misreaders;
    }
}
