package org.aliasent.conformance.servers;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Makes what may follow {@code RCPT TO:}, mostly from the names of one file. */
final class RandomRecipients {

    private static final String[] OTHER_NAMES = {
        "root",
        "nobody",
        "mail",
        "mary-jane",
        "mary",
        "postmaster",
        "stranger",
        "owner",
        "request",
        "o'neil",
        "a.b",
        "_"
    };

    private static final String[] MALFORMED = {
        "<>",
        "<%s@>",
        "<%s@@mta.test>",
        "<%s@mta..test>",
        "<x %s@mta.test>",
        "<x,%s@mta.test>",
        "<-%s@mta.test>",
        "<%s@mta.test",
        "<%s@-a.example>",
        "<%s@192.0.2.1>",
        "<%s@[1.2.3]>",
        "<%s[x]@mta.test>",
        "<x\"%s@mta.test>"
    };

    private final SplittableRandom random;
    private final String[] names;

    RandomRecipients(SplittableRandom random, List<String> names) {
        this.random = random;
        this.names = names.toArray(String[]::new);
    }

    String next() {
        String name = random.nextInt(3) > 0 ? pick(names) : pick(OTHER_NAMES);
        name = pick("%s", "%s", "%s", "%s", "owner-%s", "%s-request", "x%s", "%sx", "+%s")
                .replace("%s", name);
        name += pick("", "", "", "", "+x", "-x", "+", "+x-y", "-x+y", "+x-request", "+a.b=c");
        name = pick(name, name, name.toUpperCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        boolean needsQuotes = !name.matches("[\\w.+=$&'*/?^`{|}~-]+");
        String local =
                needsQuotes || random.nextInt(10) == 0 ? '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"' : name;
        if (random.nextInt(15) == 0 && !needsQuotes) {
            return pick(MALFORMED).replace("%s", name);
        }
        String domain = pick(
                "mta.test",
                "mta.test",
                "mta.test",
                "MTA.Test",
                "mta.test.",
                "localhost",
                "XN--bcher-kva.example",
                "foreign.example",
                "sub.mta.test",
                "[192.0.2.1]");
        return pick(
                        "<%s@%d>",
                        "<%s@%d>",
                        "<%s@%d>",
                        "%s@%d",
                        "<%s>",
                        "<@relay.example:%s@%d>",
                        "<@a.example,@b.example:%s@%d>",
                        "<Jo <%s@%d>>")
                .replace("%d", domain)
                .replace("%s", local);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
