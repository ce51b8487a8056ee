package org.aliasent.reactive.internal.lint.portability;

import static org.aliasent.reactive.internal.lint.portability.Characters.ATOM;
import static org.aliasent.reactive.internal.lint.portability.Characters.BEYOND_ASCII;
import static org.aliasent.reactive.internal.lint.portability.Characters.FOLDED;
import static org.aliasent.reactive.internal.lint.portability.Misreading.rule;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.ADDRESS_AS_NAME;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.NON_ASCII;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.ROUTING_CHARACTER;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.UNPORTABLE_NAME;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.List;

/** The portable name of an alias. */
final class NameForm {

    private static final List<Misreading.Rule> RULES = List.of(
            rule(
                    "@",
                    ADDRESS_AS_NAME,
                    "Postfix and Exim look up no name that has a domain, and Sendmail only one with a local domain",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            rule(
                    "[!%]",
                    ROUTING_CHARACTER,
                    "Postfix and Sendmail take '!' and '%' for a route to another host",
                    POSTFIX,
                    SENDMAIL),
            rule(
                    "[^" + ATOM + ".@ ]|^[ #]| \\z",
                    UNPORTABLE_NAME,
                    "Postfix, Exim and Sendmail take its punctuation for address syntax, and may never find it",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            rule("^-", UNPORTABLE_NAME, "Postfix refuses a name that starts with '-'", POSTFIX),
            rule("^[/|]", UNPORTABLE_NAME, "Sendmail takes it for a file or a command", SENDMAIL),
            rule("(?i)^double-bounce\\z", UNPORTABLE_NAME, "Postfix discards mail to this name", POSTFIX),
            rule(BEYOND_ASCII, NON_ASCII, "Sendmail refuses some characters beyond ASCII", SENDMAIL),
            rule(FOLDED, NON_ASCII, "Postfix ignores the case of letters beyond ASCII too", POSTFIX));

    private NameForm() {}

    static List<Misreading> misreadings(String name) {
        return Misreading.find(RULES, name);
    }
}
