package org.aliasent.conformance.random;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** Makes a near-ordinary aliases file: mostly what people write, with a few slips. Text holds one byte in each char. */
public final class RandomFile {

    public static final List<String> INCLUDES = List.of("list-a", "list-b");

    private static final String[] NAMES = {
        "root",
        "Root",
        "ops",
        "OPS",
        "sales",
        "a",
        "info",
        "MAILER-DAEMON",
        "x+y",
        "owner-list",
        "a-rather-long-alias-name"
    };
    private static final String[] ODD_NAMES = {
        "", "a b", "\"a b\"", "\"a:b\"", "a#b", "ren\u00e9", "ren\u00c3\u00a9", "a (b:c)", "\"a", "error", "a,b", "?"
    };
    private static final String[] MEMBERS = {
        "ann",
        "bob",
        "root",
        "ops",
        "jo@example.org",
        "a+b@example.org",
        "/dev/null",
        "\\root",
        "|/bin/cat",
        "\"|/bin/x -q\"",
        "Jo Doe <jo@example.org>",
        "jo@example.org (Jo)",
        ":fail: gone",
        "error:550 no",
        "zo\u00c3\u00ab@example.org"
    };
    private static final String[] ODD_MEMBERS = {
        "\"|x a,b\"",
        "\"|x #1\"",
        "a#b",
        "\"Doe, Jo\" <j@x>",
        "j@x (a,(b))",
        "\"a\\\"b\"",
        "\"open",
        "(open",
        "<open",
        "close\"",
        "a b",
        "a;b",
        "c: d",
        "\\",
        "\\\\",
        "\"\""
    };
    private static final String[] SLIPS = {
        " ",
        "\t",
        "\n",
        "\n\n",
        "\n ",
        "\r",
        "\r\n",
        "\0",
        "#",
        " #",
        "\n#",
        ":",
        ",",
        "\"",
        "(",
        ")",
        "<",
        ">",
        "\\",
        "\\\n",
        "\f",
        "\u000b",
        "\u00c2\u00a0",
        "\u00a0",
        "\u00ef\u00bb\u00bf",
        "\u00ff",
        "\u001b"
    };
    private static final String[] INCLUDE_SPELLINGS = {
        ":include: %s",
        ":INCLUDE:%s",
        "\":include:%s\"",
        ":include:%s ",
        ":include:%s/",
        ":include:%s-missing",
        ":include:%s/.."
    };

    private final SplittableRandom random;
    private final Path folder;
    /** In percent. Many files have none, since only a file without diagnostics tests the whole invariant. */
    private final int oddness;

    /** Includes are named as if {@link #INCLUDES} stood in {@code folder}. */
    public RandomFile(SplittableRandom random, Path folder) {
        this.random = random;
        this.folder = folder;
        this.oddness = new int[] {0, 2, 5, 15}[random.nextInt(4)];
    }

    public String aliases() {
        StringBuilder text = new StringBuilder();
        for (int lines = random.nextInt(1, 9); lines > 0; lines--) {
            text.append(chance(20) ? filler() : entry());
        }
        return finish(text);
    }

    public String include() {
        StringBuilder text = new StringBuilder();
        for (int lines = random.nextInt(5); lines > 0; lines--) {
            text.append(chance(20) ? filler() : members(odd()) + "\n");
        }
        return finish(text);
    }

    private String finish(StringBuilder text) {
        while (chance(oddness * 3)) {
            int at = random.nextInt(text.length() + 1);
            text.replace(at, at + random.nextInt(2), chance(10) ? "" : pick(SLIPS));
        }
        String whole = chance(10) ? text.toString().stripTrailing() : text.toString();
        return odd() && chance(30) ? whole.replace("\n", "\r\n") : whole;
    }

    private String filler() {
        return odd() && chance(30)
                ? "# " + nearBufferSize("word ") + "ghost: x\n"
                : pick("\n", "# note: text, more\n", "#\n", " \n", "\t# indented\n");
    }

    private String entry() {
        String name = odd() ? pick(ODD_NAMES) : pick(NAMES) + (chance(70) ? String.valueOf(random.nextInt(30)) : "");
        String colon = odd() ? pick(" : ", " ", "::", ":\n", ":\n\n ") : pick(": ", ":\t", ":", ":\n\t");
        return (odd() ? pick(" ", "\t", "\n ") : "") + name + colon + members(true)
                + (odd() ? pick(" ", " # why", ",", "#", " \\") : "") + "\n";
    }

    private String members(boolean mayInclude) {
        StringBuilder text =
                new StringBuilder(chance(1) ? nearBufferSize(pick("x", "u1,", "someone@example.org,\n\t")) : "");
        text.append(member(mayInclude));
        while (chance(45)) {
            // An empty member is rare, because glibc then has to be waited for.
            text.append(
                    odd()
                            ? (chance(2) ? ",," : pick(" , ", ",\n#\tx,\n\t", ",\n\n ", ", \\\n", " ", ",\n"))
                            : pick(", ", ",", ",\n\t", "\n  "));
            text.append(member(mayInclude));
        }
        return text.toString();
    }

    private String member(boolean mayInclude) {
        if (mayInclude && chance(8)) {
            String path = folder.resolve(INCLUDES.get(random.nextInt(INCLUDES.size())))
                    .toString();
            return (odd() ? pick(INCLUDE_SPELLINGS) : ":include:%s").replace("%s", path);
        }
        return pick(odd() ? ODD_MEMBERS : MEMBERS);
    }

    /** Repeats a piece until it takes about as much as glibc's buffer holds, pointers counted. */
    private String nearBufferSize(String piece) {
        return piece.repeat(random.nextInt(960, 1060) / (piece.length() + (piece.contains(",") ? 7 : 0)));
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
