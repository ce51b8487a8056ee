package org.aliasent.reactive.internal.lint.rule;

import java.util.List;
import java.util.Set;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the host that the files are for.
 *
 * @param required the aliases that somebody must read
 */
public record MailHost(ExpansionRules rules, @Nullable Program server, List<String> required) {

    /** In lower case; null if they are unknown. */
    public @Nullable Set<String> accounts() {
        return rules.accounts();
    }

    public boolean hasAccount(String name) {
        return rules.hasAccount(name);
    }
}
