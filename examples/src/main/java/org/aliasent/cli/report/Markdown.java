package org.aliasent.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.aliasent.cli.io.Text;

/** GitHub's Markdown, in which users' text stays text, and a long list is folded and cut. */
final class Markdown {

    private static final Pattern BACKTICKS = Pattern.compile("`+");
    private static final int LONGEST_TEXT = 400;
    private static final int WORDS_SHOWN = 8;
    private static final int ITEMS_SHOWN = 20;
    private static final int MOST_BYTES_IN_A_LINE = 4_000;

    private Markdown() {}

    /** In a code span nothing is markup or a mention, if the fence is longer than any run of backticks inside. */
    static String code(String text) {
        String shown = Text.visible(text);
        if (shown.codePointCount(0, shown.length()) > LONGEST_TEXT) {
            shown = shown.substring(0, shown.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
        }
        int longest = BACKTICKS
                .matcher(shown)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
        String fence = "`".repeat(longest + 1);
        return longest > 0 || shown.isEmpty() ? fence + " " + shown + " " + fence : fence + shown + fence;
    }

    /** On one line. */
    static <T> String words(List<T> all, Function<T, String> word) {
        List<String> kept = fitting(all, word, MOST_BYTES_IN_A_LINE);
        int shown = Math.min(WORDS_SHOWN, kept.size());
        String first = String.join(", ", kept.subList(0, shown));
        String cut = kept.size() == all.size() ? "" : " and " + (all.size() - kept.size()) + " not shown";
        return shown == kept.size()
                ? first + cut
                : first + " " + fold(all.size() - shown, String.join(", ", kept.subList(shown, kept.size())) + cut);
    }

    /** The items of a list, each of which may have several lines. */
    static <T> String items(List<T> all, Function<T, String> item, int mostBytes) {
        List<String> kept = fitting(all, item.andThen("- "::concat), mostBytes);
        int shown = Math.min(ITEMS_SHOWN, kept.size());
        String first = String.join("\n", kept.subList(0, shown));
        String cut = kept.size() == all.size() ? "" : "\n- and " + (all.size() - kept.size()) + " not shown";
        return shown == kept.size()
                ? first + cut
                : first + "\n\n"
                        + fold(
                                all.size() - shown,
                                "\n\n" + String.join("\n", kept.subList(shown, kept.size())) + cut + "\n\n");
    }

    private static String fold(int count, String content) {
        return "<details><summary>" + count + " more</summary>" + content + "</details>";
    }

    private static <T> List<String> fitting(List<T> all, Function<T, String> show, int mostBytes) {
        List<String> kept = new ArrayList<>();
        int room = mostBytes;
        for (T each : all) {
            String shown = show.apply(each);
            room -= shown.getBytes(UTF_8).length + ", ".length();
            if (room < 0) {
                break;
            }
            kept.add(shown);
        }
        return kept;
    }
}
