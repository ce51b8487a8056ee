package org.aliasent.reactive.internal.lint.mistakes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** Finds the alias or account that is a typo or two away from a name. The sorted names serve as a trie. */
final class NearestName {

    private static final int LONGEST = 64;
    /** Caps the searches for two typos, which cost a hundred times as much as those for one. */
    private static final int MOST_WIDE_SEARCHES = 500;

    private final String[] names;
    private final Map<String, Optional<String>> known = new HashMap<>();
    /** Row n has the edit distances from the first n characters of a name to each prefix of the word. */
    private final int[][] rows = new int[LONGEST + 4][LONGEST + 1];

    private int wideSearches;

    NearestName(LintedDatabase database) {
        names = Stream.concat(
                        Objects.requireNonNull(database.host.accounts()).stream(),
                        IntStream.range(0, database.aliases.size())
                                .mapToObj(database::nameOf)
                                .map(AsciiCase::fold))
                .sorted()
                .toArray(String[]::new);
        Arrays.setAll(rows[0], length -> length);
    }

    /** The name that is nearest to {@code written}; null if none is near, or it is the member's own alias. */
    @Nullable
    String to(String written, String ownAlias) {
        String near =
                known.computeIfAbsent(AsciiCase.fold(written), this::search).orElse(null);
        return ownAlias.equalsIgnoreCase(near) || written.equalsIgnoreCase(near) ? null : near;
    }

    private Optional<String> search(String word) {
        if (word.length() < 3 || word.length() > LONGEST) {
            return Optional.empty();
        }
        return Optional.ofNullable(below(word, 1, 0, 0, names.length))
                .or(() -> word.length() >= 6 && wideSearches++ < MOST_WIDE_SEARCHES
                        ? Optional.ofNullable(below(word, 2, 0, 0, names.length))
                        : Optional.empty());
    }

    /** The first name within {@code slips} typos of the word, among names that share {@code depth} characters. */
    private @Nullable String below(String word, int slips, int depth, int from, int to) {
        int at = from;
        for (; at < to && names[at].length() == depth; at++) {
            if (rows[depth][word.length()] <= slips) {
                return names[at];
            }
        }
        while (at < to) {
            int end = endOfBranch(depth, at, to);
            String found = fillRow(word, names[at], depth + 1) <= slips ? below(word, slips, depth + 1, at, end) : null;
            if (found != null) {
                return found;
            }
            at = end;
        }
        return null;
    }

    private int endOfBranch(int depth, int from, int to) {
        char branch = names[from].charAt(depth);
        int low = from + 1;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (names[middle].charAt(depth) == branch) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Fills a row, and returns its least distance. A typo adds, drops or changes a character, or swaps two. */
    private int fillRow(String word, String name, int length) {
        int[] row = rows[length];
        int[] above = rows[length - 1];
        char last = name.charAt(length - 1);
        row[0] = length;
        int least = length;
        for (int at = 1; at <= word.length(); at++) {
            int distance = Math.min(
                    Math.min(row[at - 1], above[at]) + 1, above[at - 1] + (word.charAt(at - 1) == last ? 0 : 1));
            if (at > 1 && length > 1 && word.charAt(at - 2) == last && word.charAt(at - 1) == name.charAt(length - 2)) {
                distance = Math.min(distance, rows[length - 2][at - 2] + 1);
            }
            row[at] = distance;
            least = Math.min(least, distance);
        }
        return least;
    }
}
