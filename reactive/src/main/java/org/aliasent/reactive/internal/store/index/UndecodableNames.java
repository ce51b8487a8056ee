package org.aliasent.reactive.internal.store.index;

import java.util.HashMap;
import java.util.Map;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * The names that could not be decoded, so that a miss is trusted only if none of them can be the name. The ASCII at
 * both ends is the same in any charset: {@code ?ukasz} may be {@code łukasz}, but not {@code zoë} or {@code lukasz}.
 */
final class UndecodableNames {

    /** Comparing more of an ending would cost a long name's lookup more, and tell few names apart. */
    private static final int LONGEST_ENDING = 8;

    private static final String ANY_ENDS = "";

    /** By the ASCII that a name starts with, a NUL, and the ASCII that it ends with. */
    private final Map<String, Undecodable> byEnds = new HashMap<>();

    /** By the name as it is if the unknown bytes at its ends are blanks. */
    private final Map<String, Undecodable> byTrimmedName = new HashMap<>();

    void add(String name, Undecodable entry) {
        if (!Utf8.hasReplacement(name)) {
            return;
        }
        String folded = AsciiCase.fold(name);
        String ending = ending(folded);
        // In Shift_JIS and Big5, the second byte of a character may look like ASCII.
        byEnds.putIfAbsent(start(folded) + '\0' + ending.substring(Math.min(1, ending.length())), entry);
        if (entry.mayHideBlanks()) {
            // Nothing is known of such a name's ends, so any name outside ASCII may be it.
            byEnds.putIfAbsent(ANY_ENDS, entry);
            String trimmed = folded.replace(Utf8.REPLACEMENT, ' ').strip();
            byTrimmedName.putIfAbsent(trimmed, entry);
        }
    }

    /** An entry that may have this name, or null. */
    @Nullable
    Undecodable candidateFor(String name) {
        String folded = AsciiCase.fold(name);
        Undecodable found = byTrimmedName.get(folded);
        if (!AsciiCase.isAscii(name)) {
            String start = start(folded) + '\0';
            String ending = ending(folded);
            for (int from = 0; found == null && from <= ending.length(); from++) {
                found = byEnds.get(start + ending.substring(from));
            }
            found = found != null ? found : byEnds.get(ANY_ENDS);
        }
        return found;
    }

    private static String start(String name) {
        int end = 0;
        while (name.charAt(end) < 0x80) {
            end++;
        }
        return name.substring(0, end);
    }

    private static String ending(String name) {
        int start = name.length();
        while (name.charAt(start - 1) < 0x80 && name.length() - start < LONGEST_ENDING) {
            start--;
        }
        return name.substring(start);
    }
}
