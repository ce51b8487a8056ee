package org.aliasent.reactive.internal.expansion.names;

import java.util.Arrays;

/** The encoding of RFC 3492, which the JDK offers only together with IDNA2003. The names are the RFC's. */
final class Punycode {

    private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
    private static final int BASE = 36;
    private static final int T_MIN = 1;
    private static final int T_MAX = 26;
    private static final int SKEW = 38;
    private static final int DAMP = 700;
    private static final int INITIAL_BIAS = 72;
    private static final int FIRST_NOT_ASCII = 128;

    private Punycode() {}

    /** The ASCII characters, and then for each other one, in the order of their codes, a number that says what goes where. */
    static String encode(String label) {
        int[] points = label.codePoints().toArray();
        StringBuilder out = new StringBuilder();
        Arrays.stream(points).filter(point -> point < FIRST_NOT_ASCII).forEach(out::appendCodePoint);
        int basic = out.length();
        out.append(basic > 0 ? "-" : "");
        int handled = basic;
        int next = FIRST_NOT_ASCII;
        int bias = INITIAL_BIAS;
        long delta = 0;
        for (int inserted : Arrays.stream(points)
                .filter(point -> point >= FIRST_NOT_ASCII)
                .sorted()
                .distinct()
                .toArray()) {
            delta += (long) (inserted - next) * (handled + 1);
            for (int point : points) {
                if (point < inserted) {
                    delta++;
                } else if (point == inserted) {
                    appendNumber(delta, bias, out);
                    bias = adapt(delta, handled + 1, handled == basic);
                    delta = 0;
                    handled++;
                }
            }
            delta++;
            next = inserted + 1;
        }
        return out.toString();
    }

    private static void appendNumber(long number, int bias, StringBuilder out) {
        long rest = number;
        for (int k = BASE; ; k += BASE) {
            int threshold = Math.max(T_MIN, Math.min(T_MAX, k - bias));
            if (rest < threshold) {
                out.append(DIGITS.charAt((int) rest));
                return;
            }
            out.append(DIGITS.charAt((int) (threshold + (rest - threshold) % (BASE - threshold))));
            rest = (rest - threshold) / (BASE - threshold);
        }
    }

    private static int adapt(long delta, int points, boolean first) {
        long scaled = delta / (first ? DAMP : 2);
        scaled += scaled / points;
        int k = 0;
        for (; scaled > (BASE - T_MIN) * T_MAX / 2; k += BASE) {
            scaled /= BASE - T_MIN;
        }
        return (int) (k + (BASE - T_MIN + 1) * scaled / (scaled + SKEW));
    }
}
