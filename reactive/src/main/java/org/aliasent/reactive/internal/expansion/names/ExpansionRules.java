package org.aliasent.reactive.internal.expansion.names;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.internal.Quoting;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/**
 * How names are followed.
 *
 * @param localDomains as {@link Domains#ascii} spells them
 * @param delimiters the characters that start an extension, as {@code +} does in {@code root+cron}
 * @param catchAll the alias for a local name that is asked about, and is neither an alias nor an account
 * @param accounts in lower case; null if they are unknown
 */
public record ExpansionRules(
        Set<String> localDomains,
        String delimiters,
        int maxDepth,
        int maxDestinations,
        @Nullable String catchAll,
        @Nullable Set<String> accounts,
        boolean allowsMissingIncludes) {

    private static final List<String> RESERVED = List.of("postmaster", "mailer-daemon", "double-bounce");

    /** Adds the user of each account that is written as an address in a local domain. */
    public ExpansionRules {
        if (accounts != null) {
            accounts = accounts.stream()
                    .flatMap(name -> Stream.of(name, Objects.requireNonNullElse(localName(name, localDomains), name)))
                    .map(AsciiCase::fold)
                    .collect(Collectors.toSet());
        }
    }

    public boolean hasAccount(String name) {
        return accounts != null && accounts.contains(AsciiCase.fold(name));
    }

    /** The accounts that have a delimiter in their names, by the name before it. */
    public Map<String, List<String>> accountsByBaseName() {
        return Stream.ofNullable(accounts)
                .flatMap(Set::stream)
                .filter(account -> account.indexOf('@') < 0 && baseName(account) != null)
                .sorted()
                .collect(Collectors.groupingBy(account -> Objects.requireNonNull(baseName(account))));
    }

    /** The name that an address has on this host, or null if it belongs to another. */
    public @Nullable String localName(String address) {
        return localName(address, localDomains);
    }

    private static @Nullable String localName(String address, Set<String> localDomains) {
        int at = localDomains.isEmpty() ? -1 : address.lastIndexOf('@');
        if (at <= 0 || !localDomains.contains(Domains.ascii(address.substring(at + 1)))) {
            return null;
        }
        String name = address.substring(0, at);
        String plain = Quoting.unquote(name);
        return plain.isEmpty() ? name : plain;
    }

    /** The name without its extension, or null if it has none. Some names stay whole, as in Postfix. */
    public @Nullable String baseName(String name) {
        String base = beforeTheDelimiter(name);
        return base == null || staysWhole(AsciiCase.fold(name)) ? null : base;
    }

    /** What precedes the first delimiter after the name's first character; or null if there is none. */
    public @Nullable String beforeTheDelimiter(String name) {
        for (int at = 1; at < name.length() && !delimiters.isEmpty(); at++) {
            if (delimiters.indexOf(name.charAt(at)) >= 0) {
                return name.substring(0, at);
            }
        }
        return null;
    }

    /** Split at its hyphen, a request to leave a list would go to the whole list. */
    private boolean staysWhole(String folded) {
        return isReserved(folded)
                || (delimiters.indexOf('-') >= 0 && (folded.startsWith("owner-") || folded.endsWith("-request")));
    }

    /** Whether a member may be such a name, with an extension or a domain. */
    public static boolean startsAsReserved(String member) {
        for (String name : RESERVED) {
            if (member.regionMatches(true, 0, name, 0, name.length())) {
                return true;
            }
        }
        return false;
    }

    /** Whether Postfix has a use of its own for the name. */
    public static boolean isReserved(String name) {
        return RESERVED.contains(AsciiCase.fold(name));
    }
}
