package org.aliasent.reactive.internal.expansion.names;

import java.net.IDN;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** The spellings of a domain. */
public final class Domains {

    private static final String ACE_PREFIX = "xn--";
    private static final int LONGEST = 255;
    private static final Pattern LABEL = Pattern.compile("(?!-)[a-z0-9_-]{1,63}(?<!-)");
    private static final Pattern LITERAL = Pattern.compile("\\[(\\d{1,3}(\\.\\d{1,3}){3}|ipv6:[0-9a-f:.]++)]");

    private Domains() {}

    /** A domain without its ASCII letter case or its final dot. */
    public static String folded(String written) {
        return AsciiCase.fold(written.endsWith(".") ? written.substring(0, written.length() - 1) : written);
    }

    /**
     * The one spelling that DNS has for a domain, with {@code xn--} labels. {@link IDN} follows IDNA2003, which would
     * turn {@code ß} into {@code ss}, and so into somebody else's domain.
     */
    public static String ascii(String written) {
        if (AsciiCase.isAscii(written) || written.length() > LONGEST) {
            return folded(written);
        }
        // At the end of a word, toLowerCase would give a final sigma, which is another letter in a domain.
        String lower = Normalizer.normalize(written, Normalizer.Form.NFKC)
                .replace('Σ', 'σ')
                .replace('。', '.')
                .toLowerCase(Locale.ROOT);
        return Arrays.stream(
                        folded(Normalizer.normalize(lower, Normalizer.Form.NFC)).split("\\.", -1))
                .map(label -> AsciiCase.isAscii(label) ? label : ACE_PREFIX + Punycode.encode(label))
                .collect(Collectors.joining("."));
    }

    /** How the name of an alias may spell this domain. Nearly every domain has one spelling. */
    static List<String> spellings(String written) {
        String folded = folded(written);
        String ascii = ascii(written);
        return ascii.equals(folded) && !ascii.contains(ACE_PREFIX)
                ? List.of(folded)
                : Stream.of(folded, IDN.toUnicode(ascii), ascii).distinct().toList();
    }

    /** Whether it is a host's name or an address literal. */
    static boolean isWellFormed(String written) {
        String domain = ascii(written);
        if (domain.length() > LONGEST || domain.chars().allMatch(c -> c == '.' || Character.isDigit(c))) {
            return false;
        }
        return LITERAL.matcher(domain).matches()
                || Arrays.stream(domain.split("\\.", -1)).allMatch(LABEL.asMatchPredicate());
    }
}
