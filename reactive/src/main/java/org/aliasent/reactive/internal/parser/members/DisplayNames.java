package org.aliasent.reactive.internal.parser.members;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.parser.text.ByteScan;

/** Tells a {@code #} in a display name, as in {@code Lab #2 <lab2@example.org>}, from the start of a comment. */
public final class DisplayNames {

    /** No mail server takes a longer member. The bound also keeps a line with many a {@code #} cheap. */
    private static final int LONGEST = 256;

    private static final String WORDS = "(?:[^\"()<>,:;@\\[\\]]++|\"(?:[^\"\\\\]++|\\\\.)*+\"|\\([^()\\\\]*+\\))*+";

    /** What Postfix, Exim and Sendmail all deliver to the recipient in its angle brackets. */
    private static final Pattern MEMBER = Pattern.compile(
            "(" + WORDS + ")<\\s*+[^\\s\"()<>,:;\\\\]++\\s*+>(?:\\s*+\\([^()\\\\]*+\\))*+\\s*+(?:,|\\z|(?<=\\s)#)");

    private static final Pattern ALL_WORDS = Pattern.compile(WORDS);

    private DisplayNames() {}

    /** Whether the rest of a line may be a display name whose address is on the next. */
    public static boolean mayBe(byte[] line, int from, int to) {
        return to - from <= LONGEST
                && line[to - 1] != '\\'
                && ALL_WORDS
                        .matcher(new String(line, from, to - from, ISO_8859_1))
                        .matches();
    }

    /** Whether the byte at {@code at} is in the display name of the member that starts at {@code from}. */
    public static boolean holds(int at, byte[] line, int from, int to) {
        int end = Math.min(to, from + LONGEST);
        if (at >= end || !ByteScan.contains('<', line, at, end)) {
            return false;
        }
        Matcher member = MEMBER.matcher(new String(line, from, end - from, ISO_8859_1));
        return member.lookingAt() && at - from < member.end(1);
    }
}
