package org.aliasent.reactive.internal.lint.mistakes;

import static org.aliasent.reactive.internal.lint.rule.Forms.QUOTED;

import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** An address without something before one '@', and a host name or an IP address in brackets after it. */
final class BadAddress extends Rule {

    private static final String LABEL = "[\\w\\p{L}\\p{M}][\\w\\p{L}\\p{M}-]*+";
    private static final Pattern ADDRESS = Pattern.compile(
            "(?:" + QUOTED + "|[^@])++@(?:" + LABEL + "(?:\\." + LABEL
                    + ")*+\\.?|\\[(?:[0-9.]++|(?i:IPv6:[0-9a-f:.]++))])",
            Pattern.DOTALL);

    BadAddress() {
        super(Kind.warning("bad-address"));
    }

    @Override
    public void onMember(Written member) {
        if (member.destination() instanceof Destination.Address to
                && to.address().length() <= Forms.LONGEST_CHECKED
                && !ADDRESS.matcher(to.address()).matches()) {
            member.report(
                    kind(),
                    () -> Excerpt.quoted(member.text())
                            + " is no mail address; write one '@' with a name before it and a domain after it");
        }
    }
}
