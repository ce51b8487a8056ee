package org.aliasent.conformance.servers;

import java.util.Locale;

/** A destination in the form in which answers are compared: {@code user ann}, {@code file /x} or {@code refused}. */
final class Delivery {

    static final String REFUSED = "refused";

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

    static String withoutDomain(String address) {
        return address.replaceFirst("@[^@]*$", "");
    }

    static String withoutQuoting(String text) {
        return text.replaceAll("\\\\(.)|\"", "$1");
    }
}
