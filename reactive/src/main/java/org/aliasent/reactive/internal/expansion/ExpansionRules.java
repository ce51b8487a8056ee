package org.aliasent.reactive.internal.expansion;

import java.util.Set;
import org.aliasent.internal.Quoting;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/**
 * How names are followed.
 *
 * @param localDomains in lower case
 * @param delimiters the characters that start an extension, as {@code +} does in {@code root+cron}
 * @param catchAll the alias for a local name that is asked about and has none
 */
public record ExpansionRules(
        Set<String> localDomains,
        String delimiters,
        int maxDepth,
        int maxDestinations,
        @Nullable String catchAll,
        boolean allowsMissingIncludes) {

    /** The name that an address has on this host, or null if it belongs to another. */
    @Nullable
    public String localName(String address) {
        int at = localDomains.isEmpty() ? -1 : address.lastIndexOf('@');
        if (at <= 0 || !localDomains.contains(domain(address.substring(at + 1)))) {
            return null;
        }
        String name = address.substring(0, at);
        String plain = Quoting.unquote(name);
        return plain.isEmpty() ? name : plain;
    }

    /** A domain without its letter case or its final dot. */
    public static String domain(String written) {
        return AsciiCase.fold(written.endsWith(".") ? written.substring(0, written.length() - 1) : written);
    }

    /** The name without its extension, or null if it has none. */
    @Nullable
    public String baseName(String name) {
        for (int at = 1; at < name.length() && !delimiters.isEmpty(); at++) {
            if (delimiters.indexOf(name.charAt(at)) >= 0) {
                return name.substring(0, at);
            }
        }
        return null;
    }
}
