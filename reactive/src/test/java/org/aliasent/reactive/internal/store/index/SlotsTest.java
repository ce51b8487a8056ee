package org.aliasent.reactive.internal.store.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotsTest {

    private record Entry(long hash, int page, int offset) {}

    /** The second row is the largest that fits four bytes, and the third the smallest that does not. */
    @ParameterizedTest
    @CsvSource({"1, 9", "127, 2097151", "128, 2097151", "1000000, 2147483647"})
    void everyEntryIsFoundAgainWhateverTheSizeOfTheIndex(int pages, int largestPage) {
        SplittableRandom random = new SplittableRandom(1);
        List<Entry> entries = Stream.concat(
                        Stream.of(new Entry(0, 0, 0), new Entry(-1, pages - 1, largestPage - 1), new Entry(-1, 0, 0)),
                        Stream.generate(
                                () -> new Entry(random.nextLong(), random.nextInt(pages), random.nextInt(largestPage))))
                .limit(1000)
                .toList();
        Slots slots = new Slots(entries.size(), pages, largestPage);

        for (Entry entry : entries) {
            int slot = slots.first(entry.hash());
            while (!slots.isEmpty(slot)) {
                slot = slots.next(entry.hash(), slot);
            }
            slots.fill(slot, entry.hash(), entry.page(), entry.offset());
        }

        assertThat(entries)
                .allSatisfy(entry -> assertThat(candidates(slots, entry.hash())).contains(entry));
    }

    private static List<Entry> candidates(Slots slots, long hash) {
        return IntStream.iterate(slots.first(hash), slot -> !slots.isEmpty(slot), slot -> slots.next(hash, slot))
                .mapToObj(slot -> new Entry(hash, slots.page(slot), slots.offset(slot)))
                .toList();
    }
}
