package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** A name that a server splits differently. Sendmail always splits at '+'; Postfix splits as we do, and Exim at any delimiter. */
public final class AddressExtension extends Rule.Note implements Rule.OnName, Rule.OnMember, Rule.OnTidyAlias {

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        ExpansionRules rules = database.host.rules();
        for (String member : entry.members()) {
            if (rules.beforeTheDelimiter(member) != null) {
                return true;
            }
        }
        return rules.beforeTheDelimiter(entry.name()) != null;
    }

    @Override
    public void onName(Node name, RuleContext context) {
        String base = context.host.rules().beforeTheDelimiter(context.name);
        if (base != null) {
            boolean hasSlash = context.name.indexOf('/', base.length()) >= 0;
            Message message = Message.of("the name {}", context.name)
                    .and(
                            hasSlash ? Set.of(POSTFIX, EXIM) : Set.of(EXIM),
                            "drop(s) such an extension before a lookup, and so never find(s) this name");
            context.report(name.row, message).perhaps("choose another, since it has no portable spelling");
        }
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        String name = context.database.localName(member.destination());
        boolean splits = name != null && context.host.rules().beforeTheDelimiter(name) != null;
        if (name == null || (name.indexOf('+', 1) < 0 && !splits) || !context.alias.isInEffect(member)) {
            return;
        }
        Link link = context.link(member.destination());
        if (link.isFinal()
                && context.host.hasAccount(name)
                && context.host.rules().baseName(name) != null) {
            Set<Program> splitters = EnumSet.of(Program.POSTFIX, Program.EXIM);
            context.report(
                            member,
                            Message.by(
                                    splitters, "would split the account {} into another name and an extension", name))
                    .perhaps("rename the account, since it has no portable spelling");
            return;
        }
        Set<Program> misreaders = misreaders(name, link, context);
        if (!misreaders.isEmpty()) {
            String cost = splits && !context.database.has(name) ? "" : ", which changes who gets mail";
            context.report(
                            member,
                            Message.by(misreaders, "would split {} into a name and an extension differently", name))
                    .perhaps("write the name without its extension" + cost);
        }
    }

    private static Set<Program> misreaders(String name, Link link, RuleContext context) {
        LintedDatabase database = context.database;
        Set<Program> misreaders = EnumSet.noneOf(Program.class);
        if (database.has(name) && !link.isFinal()) {
            return misreaders;
        }
        String base = Objects.requireNonNullElse(database.host.rules().baseName(name), name);
        int plus = name.indexOf('+', 1);
        boolean namesAnAlias = context.unescapedLink(link.member()).target() != AliasTable.NONE;
        // Sendmail tries name+* before the name, takes a: a+x for a loop, splits an escaped user too, and
        // splits nothing in angle brackets.
        if (!(plus < 0 ? name : name.substring(0, plus)).equals(base)
                || (link.isFinal() && namesAnAlias)
                || (plus > 0 && link.search().names().isEmpty())
                || (plus > 0 && name.contains("<"))
                || database.has(base + "+*")) {
            misreaders.add(Program.SENDMAIL);
        }
        // If an alias has the whole name, the note about Exim is given on that alias instead.
        if (database.host.rules().beforeTheDelimiter(name) != null && link.isFinal() && !database.has(name)) {
            misreaders.add(Program.EXIM);
        }
        if (!base.equals(name)
                && link.isFinal()
                && (namesAnAlias || link.search().names().isEmpty())) {
            misreaders.add(Program.POSTFIX);
        }
        return misreaders;
    }
}
