package org.aliasent.reactive.internal.store.index;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.Utf8;

/**
 * The names that could not be decoded, so that an answer is trusted only if none of them can hide it. The ASCII at
 * both ends is the same in any charset: {@code ?ukasz} may be {@code łukasz}, but not {@code zoë} or {@code lukasz}.
 */
final class UndecodableNames {

    /** Comparing more of an ending would cost a long name's lookup more, and tell few names apart. */
    private static final int LONGEST_ENDING = 8;

    private static final String ANY_ENDS = "";

    /** By the ASCII that a name starts with, a NUL, and the ASCII that it ends with. */
    private final Map<String, Place> byEnds = new HashMap<>();

    /** By the name as it is if the unknown bytes at its ends are blanks. */
    private final Map<String, Place> byTrimmedName = new HashMap<>();

    /** Call it in file order, so that the first of several alike is kept. */
    void add(Place place, Undecodable entry) {
        String folded = AsciiCase.fold(place.name());
        if (!Utf8.hasReplacement(folded)) {
            return;
        }
        String ending = ending(folded);
        // In Shift_JIS and Big5, the second byte of a character may look like ASCII.
        byEnds.putIfAbsent(start(folded) + '\0' + ending.substring(Math.min(1, ending.length())), place);
        if (entry.mayHideBlanks()) {
            // Nothing is known of such a name's ends, so any name outside ASCII may be it.
            byEnds.putIfAbsent(ANY_ENDS, place);
            byTrimmedName.putIfAbsent(folded.replace(Utf8.REPLACEMENT, ' ').strip(), place);
        }
    }

    /** The entries that may have this name. */
    Stream<Place> candidatesFor(String name) {
        String folded = AsciiCase.fold(name);
        Stream<Place> trimmed = Stream.ofNullable(byTrimmedName.get(folded));
        if (AsciiCase.isAscii(name)) {
            return trimmed;
        }
        String start = start(folded) + '\0';
        String ending = ending(folded);
        Stream<String> keys =
                IntStream.rangeClosed(0, ending.length()).mapToObj(from -> start + ending.substring(from));
        return Stream.concat(
                trimmed, Stream.concat(keys, Stream.of(ANY_ENDS)).flatMap(key -> Stream.ofNullable(byEnds.get(key))));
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
