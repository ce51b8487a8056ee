package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.Forms.ATOM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.List;
import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Part;
import org.aliasent.reactive.internal.lint.rule.SpellingRule;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.members.Members;

/** Any other name outside the portable form. */
final class UnportableName extends SpellingRule {

    private static final List<Misreading> TABLE = List.of(
            when(Part.NAME, "]", "Exim takes its punctuation for address syntax, and never finds it", EXIM),
            when(
                    Part.NAME,
                    "[^" + ATOM + ".@ )\\]]|^[ #]| \\z",
                    "Postfix, Exim and Sendmail take its punctuation for address syntax, and may never find it",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            when(
                    Part.NAME,
                    "\\)",
                    "Exim and Sendmail take its ')' for address syntax, and may never find it",
                    EXIM,
                    SENDMAIL),
            when(Part.NAME, "^-", "Postfix refuses a name that starts with '-'", POSTFIX),
            when(Part.NAME, "^[/|]", "Sendmail takes it for a file or a command", SENDMAIL));

    UnportableName() {
        super(Kind.note("unportable-name"), TABLE);
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        int alias = database.aliases().find("double-bounce");
        if (alias != AliasTable.NONE
                && !Members.inEffect(database.aliases().entry(alias))
                        .allMatch(new Destination.File("/dev/null")::equals)) {
            database.report(
                    alias,
                    kind(),
                    Set.of(POSTFIX),
                    () -> "Postfix discards mail to \"double-bounce\", whatever its alias says; choose another name");
        }
    }
}
