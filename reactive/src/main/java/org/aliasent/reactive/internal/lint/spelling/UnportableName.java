package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.PortableForm.ATOM;

import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** A name outside the portable form, for any reason that no other rule covers. */
public final class UnportableName extends Rule.Note implements Rule.OnName {

    private static final Misreadings TABLE = new Misreadings()
            .when(Part.NAME, "]", "Exim takes its punctuation for address syntax, and never finds it")
            .when(
                    Part.NAME,
                    "[^" + ATOM + ".@ )\\]]|^[ #]| \\z",
                    "Postfix, Exim and Sendmail take its punctuation for address syntax, and may never find it")
            .when(Part.NAME, "\\)", "Exim and Sendmail take its ')' for address syntax, and may never find it")
            .when(Part.WRITTEN_NAME, "\\\\", "Sendmail keeps its backslash, and never finds it")
            .when(Part.WRITTEN_NAME, "\\\\[bfnrtvx0-7]", "Exim takes its backslash for the start of a code")
            .when(Part.NAME, "^-", "Postfix refuses a name that starts with '-'")
            .when(Part.NAME, "^[/|]", "Sendmail takes it for a file or a command");

    @Override
    public void onName(Node name, RuleContext context) {
        if (!PortableForm.isOrdinary(name.text()) || name.text().startsWith("\"")) {
            TABLE.check(name, context);
        }
        if (context.name.equalsIgnoreCase("double-bounce")
                && !Members.inEffect(context.alias.entry()).allMatch(Members.NOWHERE::equals)) {
            context.report(
                    name.row,
                    "Postfix discards mail to {}, whatever its alias says; choose another name",
                    "double-bounce");
        }
    }
}
