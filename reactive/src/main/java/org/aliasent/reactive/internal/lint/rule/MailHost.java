package org.aliasent.reactive.internal.lint.rule;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the host that the files are for.
 *
 * @param accounts in lower case; null if they are unknown
 * @param required the aliases that somebody must read
 */
public record MailHost(
        ExpansionRules rules,
        @Nullable Program server,
        @Nullable Set<String> accounts,
        List<String> required) {

    /** Adds the user of each account that is written as an address in a local domain. */
    public MailHost {
        if (accounts != null) {
            accounts = accounts.stream()
                    .flatMap(name -> Stream.of(name, Objects.requireNonNullElse(rules.localName(name), name)))
                    .collect(Collectors.toSet());
        }
    }

    public boolean hasAccount(String name) {
        return accounts != null && accounts.contains(AsciiCase.fold(name));
    }
}
