package org.aliasent.reactive.internal.lint.mistakes;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BLANK;

import java.util.List;
import java.util.regex.Pattern;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An address whose last dot is a comma, as in {@code ann@example,org}. */
public final class CommaForDot extends Rule.Warning implements Rule.OnMember, Rule.OnTidyAlias {

    /** The generic top-level domains, which are hardly anybody's user name. */
    private static final String GENERIC = "(?i)(?:[\\w.-]*\\.)?(?:com|org|net|edu|gov)";

    /** Country domains may be a user's initials, so they count only after a domain that looks cut short. */
    private static final String COUNTRY =
            "(?i)(?:[\\w.-]*\\.)?(?:ar|at|au|be|br|ca|ch|cn|cz|de|dk|es|eu|fi|fr|gr|hu|ie|il|in|info|io|it|jp|kr|mx|nl|no|nz|pl|pt|ro|ru|se|tr|ua|uk|us|za)";

    private static final Pattern ENDING = Pattern.compile(GENERIC + "|" + COUNTRY);

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        List<String> members = entry.members();
        for (int at = 1; at < members.size(); at++) {
            if (isDomainEnding(members.get(at))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        Member before = member.first().lastMember();
        if (before == null
                || before.last().row != member.row()
                || !isDomainEnding(member.text)
                || !(before.destination() instanceof Destination.Address to)
                || !before.text.endsWith(to.address())) {
            return;
        }
        String domain = to.address().substring(to.address().lastIndexOf('@') + 1);
        boolean cutShort = member.text.matches(GENERIC)
                ? !domain.matches(GENERIC)
                        && !(domain.matches(COUNTRY) && member.first().previous.is(BLANK))
                : domain.matches("(?i)(?!localhost)[^.]+|.*\\.(?:co|ac)") && context.database.localName(to) == null;
        if (cutShort && !context.database.has(member.text) && !context.host.hasAccount(member.text)) {
            context.report(
                            member.row(),
                            Message.of("{} and the user {} look like one address", to.address(), member.text))
                    .doubt("put a dot in place of the comma, which changes who gets mail");
        }
    }

    private static boolean isDomainEnding(String member) {
        int lastLabel = member.length() - member.lastIndexOf('.') - 1;
        return lastLabel <= "info".length()
                && member.indexOf('@') < 0
                && ENDING.matcher(member).matches();
    }
}
