package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.PortableForm.ATOM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.Set;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** A name outside the portable form, for any reason that no other rule covers. */
public final class UnportableName extends Rule.Note implements Rule.OnName, Rule.OnTidyAlias {

    private static final Misreadings TABLE = new Misreadings()
            .when(Part.NAME, "]")
            .then("takes its punctuation for address syntax, and never finds it", EXIM)
            .when(Part.NAME, "[^" + ATOM + ".@ )\\]]|^[ #]| \\z")
            .may("take its punctuation for address syntax, and never find it", POSTFIX, EXIM, SENDMAIL)
            .when(Part.NAME, "\\)")
            .may("take its ')' for address syntax, and never find it", EXIM, SENDMAIL)
            .when(Part.WRITTEN_NAME, "\\\\")
            .then("keeps its backslash, and never finds it", SENDMAIL)
            .when(Part.WRITTEN_NAME, "\\\\[bfnrtvx0-7]")
            .then("takes its backslash for the start of a code", EXIM)
            .when(Part.NAME, "^-")
            .then("refuses a name that starts with '-'", POSTFIX)
            .when(Part.NAME, "^[/|]")
            .then("takes it for a file or a command", SENDMAIL);

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        return entry.name().equalsIgnoreCase("double-bounce");
    }

    @Override
    public void onName(Node name, RuleContext context) {
        if (!PortableForm.isOrdinary(name.text()) || name.text().startsWith("\"")) {
            TABLE.check(name, context);
        }
        if (context.name.equalsIgnoreCase("double-bounce")
                && !Members.inEffect(context.alias.entry()).allMatch(Members.NOWHERE::equals)) {
            context.report(
                            name.row,
                            Message.by(
                                    Set.of(POSTFIX), "discards mail to {}, whatever its alias says", "double-bounce"))
                    .perhaps("choose another name");
        }
    }
}
