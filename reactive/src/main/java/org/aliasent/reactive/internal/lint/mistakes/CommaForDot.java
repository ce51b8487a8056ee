package org.aliasent.reactive.internal.lint.mistakes;

import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** An address whose last dot is a comma, as in {@code ann@example,org}. */
final class CommaForDot extends Rule {

    /** Hardly anybody's name. */
    private static final Set<String> GENERIC = Set.of("com", "org", "net", "edu", "gov");
    /** These may be initials, so they count only after a domain that is not whole. */
    private static final Set<String> COUNTRIES = Set.of(
            "ar at au be br ca ch cn cz de dk es eu fi fr gr hu ie il in info io it jp kr mx nl no nz pl pt ro ru se tr ua uk us za"
                    .split(" "));

    private static final Pattern CUT_SHORT = Pattern.compile("(?i).*@(?:(?!localhost)[^.]+|.*\\.(?:co|ac))");

    private @Nullable Link before;

    CommaForDot() {
        super(Kind.warning("comma-for-dot"));
    }

    @Override
    public void onLink(Link link, Checked database) {
        Link previous = before;
        before = link;
        if (previous == null
                || previous.alias() != link.alias()
                || link.target() != AliasTable.NONE
                || !(previous.member() instanceof Destination.Address address)
                || !(link.member() instanceof Destination.LocalUser user)) {
            return;
        }
        String ending = AsciiCase.fold(user.name().substring(user.name().lastIndexOf('.') + 1));
        boolean isGeneric = GENERIC.contains(ending);
        if ((isGeneric
                        || (COUNTRIES.contains(ending)
                                && CUT_SHORT.matcher(address.address()).matches()
                                && database.localName(address) == null))
                && !database.site().hasAccount(user.name())) {
            database.report(
                    link.alias(),
                    kind(),
                    () -> Excerpt.quoted(address.address()) + " and the user " + Excerpt.quoted(user.name())
                            + " look like one address; if so, put a dot in place of the comma, which changes who gets mail");
        }
    }
}
