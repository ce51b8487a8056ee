package org.aliasent.conformance.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.aliasent.conformance.text.GlibcLines;

/** Takes ever smaller pieces out of a failing input for as long as it still fails. */
public final class Shrinker {

    private Shrinker() {}

    public static String shrink(String input, Predicate<String> fails) {
        String byLines = removePieces(GlibcLines.lines(input), fails);
        return removePieces(byLines.chars().mapToObj(Character::toString).toList(), fails);
    }

    private static String removePieces(List<String> pieces, Predicate<String> fails) {
        List<String> kept = pieces;
        for (int size = Math.max(1, kept.size() / 2); size > 0; size /= 2) {
            int from = 0;
            while (from < kept.size()) {
                List<String> fewer = new ArrayList<>(kept);
                fewer.subList(from, Math.min(from + size, kept.size())).clear();
                if (fails.test(String.join("", fewer))) {
                    kept = fewer;
                } else {
                    from += size;
                }
            }
        }
        return String.join("", kept);
    }
}
