package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.List;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Part;
import org.aliasent.reactive.internal.lint.rule.SpellingRule;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** The '!' and '%' of UUCP and source routes. */
final class RoutingCharacter extends SpellingRule {

    private static final List<Misreading> TABLE = List.of(
            when(
                    Part.NAME,
                    "[!%]",
                    "Postfix and Sendmail take '!' and '%' for a route to another host",
                    POSTFIX,
                    SENDMAIL),
            when(
                    Part.LOCAL_NAME,
                    "[!%]",
                    "Postfix and Sendmail take '!' and '%' for a route to another host",
                    POSTFIX,
                    SENDMAIL),
            // About no server in particular, since this host's server only passes the address on.
            when(
                    Part.FOREIGN_LOCAL_PART,
                    "^[^\"]*[!%]",
                    "a Postfix or Sendmail that is local to this domain takes '!' and '%' for a route"));

    RoutingCharacter() {
        super(Kind.note("routing-character"), TABLE);
    }

    /** The address that those two make of {@code host!user} or {@code user%host}. */
    @Override
    public List<String> spellings(String member, Destination destination) {
        return List.of(
                destination.value().replaceFirst("([^!%@]+)!([^!%@]+)", "$2@$1").replace('%', '@'));
    }
}
