package org.aliasent.reactive.internal.lint.mistakes;

import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A path that lacks its first slash, and so is a user. No account has a '/' in its name. */
public final class RelativePath extends Rule.Warning implements Rule.OnUnusualMember {

    /** A relative path, but not an extension such as {@code ann+lists/linux}, nor X.400's {@code S=Lee/G=Ann}. */
    private static final Pattern PATH = Pattern.compile("[\\p{L}\\w.~ -]++/[\\p{L}\\w./~@+%= -]*+");

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.text.indexOf('/') >= 0
                && member.destination() instanceof Destination.LocalUser user
                && !user.escaped()
                && PATH.matcher(user.name()).matches()
                && !context.database.has(user.name())
                && !context.host.hasAccount(user.name())) {
            String path = "/" + user.name().replaceFirst("^\\./", "");
            context.report(member, Message.of("{} is read as a user, but looks like a path", user.name()))
                    .suggest(path.matches("(?s)/(?:dev|var|home|srv|tmp|opt|usr)/.*") ? path : member.text)
                    .perhaps("write its absolute path, which changes who gets mail");
        }
    }
}
