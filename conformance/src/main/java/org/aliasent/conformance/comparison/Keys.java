package org.aliasent.conformance.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;

/** The names to look up: those listed, the same in other letter case, and near misses. */
final class Keys {

    // glibc reads the file again for each key.
    private static final long BYTES_TO_SCAN = 500_000_000;
    private static final int FEWEST_NAMES = 25;
    private static final int MOST_NAMES = 2000;
    // Keys are arguments, and the kernel limits their size.
    private static final int LONGEST_KEY = 4096;

    private Keys() {}

    static List<String> choose(List<AliasEnt> entries, List<String> always, long fileSize, long seed) {
        List<String> names = new ArrayList<>(
                new LinkedHashSet<>(entries.stream().map(AliasEnt::name).toList()));
        long sample = Math.max(FEWEST_NAMES, Math.min(MOST_NAMES, BYTES_TO_SCAN / (fileSize + 1)));
        if (names.size() > sample) {
            Collections.shuffle(names, new Random(seed));
        }
        return Stream.concat(
                        Stream.concat(
                                always.stream().limit(sample), names.stream().limit(sample)),
                        Stream.of("no-such-alias"))
                .filter(name -> name.length() <= LONGEST_KEY)
                .flatMap(name ->
                        Stream.of(name, swapCase(name), name + "~", name.substring(0, Math.max(0, name.length() - 1))))
                .distinct()
                .toList();
    }

    /** Latin-1 letters are swapped too, which neither side may ignore. */
    private static String swapCase(String name) {
        StringBuilder swapped = new StringBuilder();
        name.chars().forEach(c -> swapped.append((char) (Character.isLetter(c) ? c ^ 0x20 : c)));
        return swapped.toString();
    }
}
