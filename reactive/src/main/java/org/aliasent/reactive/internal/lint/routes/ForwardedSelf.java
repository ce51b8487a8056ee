package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import java.util.List;
import java.util.Set;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** An alias that names itself where Postfix forwards, rather than delivers. */
public final class ForwardedSelf extends Rule.Note implements Rule.OnMember, Rule.OnTidyAlias {

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        for (String member : entry.members()) {
            if (entry.name().regionMatches(true, 0, member, 0, 1)) {
                return database.has("owner-" + entry.name());
            }
        }
        return false;
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        String name = context.database.localName(member.destination());
        // Most members differ from their alias in the first letter, and testing that saves a lookup.
        if (name == null || !context.name.regionMatches(true, 0, name, 0, 1) || member.isSpecial()) {
            return;
        }
        Link link = context.unescapedLink(member.destination());
        List<String> names = link.search().names().stream().map(AsciiCase::fold).toList();
        if (context.included && !context.isMistaken(member) && names.contains(AsciiCase.fold(context.name))) {
            Message message = Message.by(
                    Set.of(POSTFIX),
                    "forwards included members, so {} comes back to its own alias as a loop",
                    member.text);
            context.report(member, message).perhaps("move it to the alias");
        }
        String owner = "owner-" + context.name;
        if (link.target() == link.alias() && context.alias.isInEffect(member) && context.database.has(owner)) {
            Message message = Message.by(
                    Set.of(POSTFIX),
                    "forwards the members of an alias that has an owner- alias, so {} comes back as a loop",
                    member.destination().value());
            context.report(member, message)
                    .perhaps("rename " + Excerpt.quoted(owner) + ", which changes who gets its bounces");
        }
    }
}
