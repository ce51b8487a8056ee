package org.aliasent.conformance.servers;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A destination in the form in which answers are compared: {@code user ann}, {@code file /x} or {@code refused}. */
final class Delivery {

    static final String REFUSED = "refused";

    private static final Pattern WHOLE_ADDRESS = Pattern.compile("(?<![^\\s,;:<])\\w[\\w.+-]*+@[\\w.-]++(?![^\\s,;>])");

    private Delivery() {}

    /** Users and domains ignore case, and a refusal's text does not count. */
    static String of(String kind, String value) {
        int domain = value.lastIndexOf('@') + 1;
        return switch (kind) {
            case "reject" -> REFUSED;
            case "user" -> "user " + value.toLowerCase(Locale.ROOT);
            case "address" ->
                "address " + value.substring(0, domain)
                        + value.substring(domain).toLowerCase(Locale.ROOT);
            default -> kind + " " + value;
        };
    }

    /** The deliveries that a server has ended, to one of our {@code members} or to a whole address in the texts. */
    static List<String> lost(Set<String> before, Set<String> after, Set<String> members, Collection<String> texts) {
        Set<String> addresses = texts.stream()
                .flatMap(text -> WHOLE_ADDRESS.matcher(text).results())
                .map(found -> of("address", found.group()))
                .collect(Collectors.toSet());
        return before.stream()
                .filter(to -> !after.contains(to) && !to.equals(REFUSED))
                .filter(to -> members.contains(to) || addresses.contains(to))
                .toList();
    }

    static String withoutDomain(String address) {
        return address.replaceFirst("@[^@]*$", "");
    }

    static String withoutQuoting(String text) {
        return text.replaceAll("\\\\(.)|\"", "$1");
    }
}
