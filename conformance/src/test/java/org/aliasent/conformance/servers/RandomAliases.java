package org.aliasent.conformance.servers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes an aliases file and its includes for the mail servers. Few names are used, so that aliases refer to each
 * other, and oddities are rare, so that one diagnostic does not hide the lack of another.
 */
final class RandomAliases {

    private static final String PUNCTUATION = "!#$%&'*+-./:;=?[]^_`{|}~@<>()\\\", \t\u00e9\u00c9";
    /** All that the manual allows in a portable name or user, besides letters and digits. */
    private static final String PORTABLE = ".-_+=$&'*/?^`{|}~";
    /** And in quotes, where a quote or backslash gets a backslash. */
    private static final String PORTABLE_IN_QUOTES = PORTABLE + "!%():;<>@[]\"\\";

    private static final int SENDMAIL_LINE = 8191;
    private static final int EXIM_INCLUDE = 1024 * 1024;
    private static final String[] NAMES = {"a", "b", "c", "ops", "x.y", "list-1", "root", "Staff", "_d", "007"};
    private static final String[] ODD_NAMES = {
        "owner-a",
        "owner-ops",
        "a-request",
        "a+x",
        "a+*",
        "postmaster",
        "MAILER-DAEMON",
        "double-bounce",
        "\"a\"",
        "\"h d\"",
        "a@mta.test",
        "b@example.org",
        "ren\u00e9",
        "\u00c9",
        "*",
        "a ",
        "nobody",
        "a..b",
        "a."
    };

    private final SplittableRandom random;
    private final int oddness;
    private final Map<String, String> files = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();
    private int current;

    RandomAliases(SplittableRandom random) {
        this.random = random;
        this.oddness = new int[] {0, 2, 4, 8}[random.nextInt(4)];
    }

    /** By file name. {@code {dir}} stands for their folder. */
    Map<String, String> files() {
        for (int entries = random.nextInt(1, 5); names.size() < entries; ) {
            String name =
                    odd() ? (chance(60) ? pick(ODD_NAMES) : slip(pick(NAMES))) : chance(10) ? word() : pick(NAMES);
            if (odd() || !names.contains(name)) {
                names.add(name);
            }
        }
        StringBuilder text = new StringBuilder(chance(3) ? chain() : "");
        for (current = 0; current < names.size(); current++) {
            text.append(chance(20) ? filler() : "").append(entry());
        }
        files.put("aliases", finish(text.toString()));
        return files;
    }

    private String finish(String text) {
        String whole = odd() && !text.contains("{dir}") ? slip(text) : text;
        whole = chance(10) ? whole.stripTrailing() : whole;
        return odd() && chance(30) ? whole.replace("\n", "\r\n") : whole;
    }

    /** Ends near Sendmail's limit of 10, or now and then near Postfix's 24. */
    private String chain() {
        int length = chance(85) ? random.nextInt(6, 11) : random.nextInt(20, 25);
        return IntStream.range(0, length)
                .mapToObj(link -> "n" + link + ": " + (link + 1 < length ? "n" + (link + 1) : names.get(0)) + "\n")
                .collect(Collectors.joining());
    }

    private String filler() {
        return odd()
                ? pick(
                        "# ends in \\\n",
                        "  # indented\n",
                        "\f\n",
                        "#\0\n",
                        "#" + "long ".repeat(random.nextInt(400, 900)) + "\n",
                        "#" + "x".repeat(around(SENDMAIL_LINE) - 2) + (chance(5) ? " y" : "a:y") + "\n",
                        "# caf\u00c9 \"(\n",
                        " \\\n")
                : pick("\n", "# note: text, more\n", "#\n", " \n");
    }

    private String entry() {
        String colon =
                odd() ? pick(" : ", "::", ": # why\n ", ":\n\n ", ":\n # why\n ") : pick(": ", ":\t", ":", ":\n\t");
        String end =
                odd() ? pick(" ", " # why", ", # why", ",#", " \\", ", \\", ";", "\n (why)") : chance(5) ? "," : "";
        String entry = names.get(current) + colon + members(0) + end;
        return (odd() && chance(15) ? padded(entry, around(chance(50) ? 1016 : SENDMAIL_LINE)) : entry) + "\n";
    }

    private int around(int limit) {
        return limit + random.nextInt(-3, 4);
    }

    /** With long users, since each costs Postfix a probe. */
    private String padded(String entry, int size) {
        StringBuilder text = new StringBuilder(entry);
        String separator = pick(",", ",\n\t");
        for (int left = size - entry.replace("\n", "").length(); left > 2; left -= 200) {
            text.append(separator).append("p".repeat(Math.min(200, left) - (separator.length() == 1 ? 1 : 2)));
        }
        return text.toString();
    }

    private String members(int depth) {
        StringBuilder text = new StringBuilder(member(depth));
        while (chance(45)) {
            text.append(
                            odd()
                                    ? pick(
                                            " , ",
                                            "\n ",
                                            "\n\t",
                                            "\n ,",
                                            " ",
                                            ",,",
                                            ",\n# x,\n ",
                                            ",\n # x,\n ",
                                            ", # x\n ",
                                            " # x\n ",
                                            ", #x, ",
                                            " #2 ",
                                            ",\n # x, jo@example.org,\n ",
                                            "; ",
                                            ",\n\n ",
                                            ",\n \n ",
                                            ", \\\n",
                                            ", \\\n ",
                                            ",\f",
                                            ",\u00a0",
                                            "," + " ".repeat(random.nextInt(2000, 2100)))
                                    : depth > 0
                                            ? pick("\n", ", ", ",\n", "\n  ", "\n# x\n", "\n\n")
                                            : pick(", ", ",", ",\n\t", ",\t"))
                    .append(member(depth));
        }
        return text.toString();
    }

    private String member(int depth) {
        int roll = random.nextInt(100);
        if (roll < 8 && (depth == 0 || (depth < 3 && chance(30)))) {
            return include(depth);
        }
        if (odd() && chance(25)) {
            return pick(
                    ":fail: gone, sorry",
                    ":fail:",
                    ":defer: later",
                    ":blackhole:",
                    ":unknown:",
                    ":FAIL: x",
                    "\":fail: x\"",
                    "error:550 no",
                    ":fail: it's \"(#1");
        }
        String member =
                roll < 30 && (depth == 0 || odd()) ? commandOrFile() : decorated(roll < 70 ? local() : address());
        return odd() ? slip(member) : member;
    }

    private String include(int depth) {
        String name = files.containsKey("list0") && !files.containsKey("LIST0") && chance(20)
                ? "LIST0"
                : "list" + files.size()
                        + (odd() ? pick("@example.org", "+x", "=x", "~", "%x", "!x", " x", ":x", "(x)", "'x") : "");
        files.put(name, "");
        files.put(
                name,
                odd() && chance(30)
                        ? pick("", "# nobody\n", ":include:{dir}/" + name + "\n")
                        : finish((chance(20) ? filler() : "") + members(depth + 1) + "\n"));
        if (odd() && chance(15)) {
            String filler = ("#" + "x".repeat(98) + "\n").repeat(EXIM_INCLUDE / 99);
            files.put(name, filler.substring(0, around(EXIM_INCLUDE) - "\nbob\n".length()) + "\nbob\n");
        }
        return (odd()
                        ? pick(
                                ":include: {dir}/%s",
                                "\":include:{dir}/%s\"",
                                ":INCLUDE:{dir}/%s",
                                ":include:%s",
                                ":include:\"{dir}/%s\"",
                                "\":include: {dir}/%s\"",
                                ":include:{dir}/./%s",
                                "\":include:{dir}/%s\" (x)")
                        : ":include:{dir}/%s")
                .replace("%s", name);
    }

    /** Mostly its own alias or a later one, so that loops stay rare. */
    private String local() {
        String name = chance(50)
                ? names.get(odd() ? random.nextInt(names.size()) : random.nextInt(current, names.size()))
                : odd() ? pick(ODD_NAMES) : pick("ann", "bob", "o'neil", "j.doe", "nobody", "u_1", word());
        name = chance(15) ? name.toUpperCase(Locale.ROOT) : name;
        name += odd() ? pick("+x", "+", "+x+y", "-x", "%example.org") : "";
        return chance(12) ? name + pick("@mta.test", "@localhost", "@MTA.Test") : chance(5) ? "\\" + name : name;
    }

    private String address() {
        String local = odd()
                ? pick(
                        "\"j o\"",
                        "\"jo\"",
                        "\"j@o\"",
                        "j..o",
                        "JO",
                        "j\\@o",
                        "x".repeat(random.nextInt(235, 250)),
                        "zo\u00eb",
                        "a!b",
                        "a%b")
                : pick("jo", "Kay.Lee", "jo+tag", word());
        String domain = odd()
                ? pick(
                        "example.org.",
                        "[192.0.2.1]",
                        "[127.0.0.1]",
                        "192.0.2.1",
                        "a_b.example",
                        "a-.example",
                        "host.uucp",
                        "localhost.test",
                        "b\u00fccher.example",
                        "mta.test.",
                        "mta",
                        "d".repeat(random.nextInt(62, 66)) + ".example")
                : pick("example.org", "EXAMPLE.org", "mail-1.example.net", "host");
        return local + (chance(4) ? pick(" @ ", " @", "@ ", "(x)@") : "@") + domain;
    }

    private String decorated(String recipient) {
        String form = odd()
                ? pick(
                        "\"Jo <%s>\"",
                        "<%s> Jo",
                        "Lab #2 <%s>",
                        "Lab #2\n <%s>",
                        "ann # was Jo <%s>",
                        "%s jo@example.org",
                        "Jo Doe\n <%s>",
                        "\n Jo\n Doe <%s>",
                        "<@relay.example:%s>",
                        "<@a.example,@b.example:%s>",
                        "@relay.example:%s",
                        "\"%s\" (x)",
                        "'%s'",
                        "<<%s>>",
                        "Zo\u00cb <%s>",
                        "group: %s;")
                : chance(75)
                        ? "%s"
                        : pick(
                                "<%s>",
                                "Jo Q. Doe <%s>",
                                "Zo\u00eb<%s>",
                                "\"" + text() + "\" <%s>",
                                "%s (" + text() + ")",
                                "(" + text() + ") %s",
                                "\"%s\"",
                                word() + " < %s > (a (b))");
        return form.replace("%s", recipient);
    }

    private String commandOrFile() {
        if (odd()) {
            return pick(
                    "|/bin/x -q",
                    "| /bin/x",
                    "|\"/bin/x -q\"",
                    "\"|/bin/x \"a b\" c\"",
                    "\"|/bin/x\n  -q\"",
                    "\"|/bin/x\" (why)",
                    "/var/mail/x (why)",
                    "\"|/bin/x \"",
                    "|/bin/X",
                    "/var/vmail/ann@example.org/",
                    "|/bin/x jo@example.org",
                    "/var/mail/X",
                    "\"|/bin/x " + "y".repeat(random.nextInt(240, 250)) + "\"");
        }
        return pick(
                "|/bin/x",
                "/var/mail/x",
                "/dev/null",
                "/var/mail/dir/",
                "|/bin/" + word(),
                "/var/" + word(),
                "\"/var/my " + text() + "x\"",
                "\"| /bin/x\"",
                "\"" + pick("/var/", "|/bin/")
                        + characters("ab" + PORTABLE_IN_QUOTES).replaceAll("[\"\\\\]", "\\\\$0") + "z\"",
                "\"|/bin/x " + text() + "z\"",
                "\"|/bin/x \\\"a b\\\" a\\.b jo@example.org\"");
    }

    /** Letters, and the punctuation that an address may have. */
    private String word() {
        return "w" + characters("abAB1" + PORTABLE) + "w";
    }

    /** What may stand in quotes or a comment. */
    private String text() {
        return characters(chance(70) ? "ab .-'/=$" : "ab !$%&'*+-./:;=?[]^_`{|}~@<>()\\");
    }

    private String characters(String alphabet) {
        return random.ints(random.nextInt(1, 6), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining());
    }

    /** Puts any punctuation anywhere, and at the ends more often. */
    private String slip(String text) {
        int at = chance(40) ? random.nextInt(2) * text.length() : random.nextInt(text.length() + 1);
        return text.substring(0, at) + PUNCTUATION.charAt(random.nextInt(PUNCTUATION.length())) + text.substring(at);
    }

    private boolean odd() {
        return chance(oddness);
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
