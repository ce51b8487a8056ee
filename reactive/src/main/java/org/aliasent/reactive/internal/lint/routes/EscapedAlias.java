package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.store.index.Place;

/** A backslash before or in a name that has an alias. */
public final class EscapedAlias extends Rule.Note implements Rule.OnUnusualMember {

    private static final int SMALL = 256;
    private static final Pattern INNER_BACKSLASH = Pattern.compile(PortableForm.WORD + "\\\\" + PortableForm.WORD);

    @Override
    public void onMember(Member member, RuleContext context) {
        if (!(member.destination() instanceof Destination.LocalUser user)
                || !(user.escaped() || hasInnerBackslash(member.text))
                || !context.alias.isInEffect(member)
                || !leadsElsewhere(context.unescapedLink(user), context.database)) {
            return;
        }
        if (user.escaped()) {
            context.report(
                            member,
                            Message.by(
                                    Set.of(POSTFIX, EXIM),
                                    "ignore(s) the backslash before {}, and follow(s) its alias",
                                    user.name()))
                    .perhaps(
                            "rename that alias, which changes who gets its mail, since there is no portable spelling for the user");
        } else {
            context.report(
                            member,
                            Message.by(
                                    Set.of(SENDMAIL),
                                    "takes {} for a user and skips its alias, because of the backslash",
                                    member.text))
                    .suggest(PortableForm.plainest(user))
                    .perhaps("leave the backslash out");
        }
    }

    private static boolean hasInnerBackslash(String member) {
        return member.indexOf('\\') > 0
                && INNER_BACKSLASH.matcher(PortableForm.withoutComments(member)).matches();
    }

    private static boolean leadsElsewhere(Link unescaped, LintedDatabase database) {
        if (unescaped.isFinal()) {
            return false;
        }
        // Test the size before unpacking, since many members may name one large alias.
        Place alias = database.aliases.place(unescaped.target());
        return alias.size(SMALL) >= SMALL
                || Members.inEffect(alias.entry()).findAny().isEmpty()
                || !Members.inEffect(alias.entry())
                        .map(database::localName)
                        .allMatch(name -> name != null && AsciiCase.fold(name).equals(AsciiCase.fold(alias.name())));
    }
}
