package org.aliasent.reactive.internal.lint.mistakes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** An alias such as {@code mary}, which takes the account {@code mary-jane} for its own name with an extension. */
public final class HiddenAccount extends Rule.Warning implements Rule.OnName, Rule.Survey, Rule.OnTidyAlias {

    private @Nullable Map<String, List<String>> byBaseName;

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        return database.host.accounts() != null;
    }

    @Override
    public void onName(Node name, RuleContext context) {
        ExpansionRules rules = context.host.rules();
        byBaseName = byBaseName == null ? rules.accountsByBaseName() : byBaseName;
        if (byBaseName.isEmpty() || context.alias.hidden) {
            return;
        }
        String local = rules.localName(context.name);
        String domain = local == null ? "" : context.name.substring(context.name.lastIndexOf('@'));
        for (String account :
                byBaseName.getOrDefault(AsciiCase.fold(local == null ? context.name : local), List.of())) {
            if (context.database.serving(account + domain).equals(Optional.of(context.alias.number))) {
                context.report(
                                name.row,
                                Message.of(
                                        "{} also gets the mail for the account {}, as its own name with an extension",
                                        context.name,
                                        account))
                        .perhaps("rename one of the two, which changes who gets mail");
            }
        }
    }
}
