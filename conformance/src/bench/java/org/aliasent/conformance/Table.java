package org.aliasent.conformance;

import java.util.Locale;

/** Prints results as the rows of a Markdown table. Times are in nanoseconds. */
final class Table {

    private Table() {}

    static void head() {
        System.out.println("| Work | aliasent | Peer | Ratio |\n|---|---|---|---|");
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** Gives how many times as fast as the peer we are. */
    static void speedRow(String work, String peer, Jmh.Pair times) {
        pairRow(work, peer, times, ratio(times.theirs().dividedBy(times.ours())));
    }

    static void costRow(String work, String yardstick, Jmh.Pair times) {
        pairRow(work, yardstick, times, ratio(times.ours().dividedBy(times.theirs())) + " times as long");
    }

    private static void pairRow(String work, String other, Jmh.Pair times, String ratio) {
        row(
                work,
                time(times.ours().median()),
                other + ": " + time(times.theirs().median()),
                ratio);
    }

    static String time(double nanos) {
        return nanos < 1e3
                ? format("%.0f ns", nanos)
                : nanos < 1e6 ? format("%.1f µs", nanos / 1e3) : format("%,.1f ms", nanos / 1e6);
    }

    private static String ratio(Samples ratios) {
        return ratio(ratios.median()) + " (" + ratio(ratios.quantile(0.25)) + " to " + ratio(ratios.quantile(0.75))
                + ")";
    }

    static String ratio(double ratio) {
        return format(ratio >= 100 ? "%,.0f" : ratio >= 0.1 ? "%.2f" : "%.2g", ratio);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a new dependency.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
