package org.aliasent.reactive.internal.store.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameHashTest {

    private static long hash(NameHash hash, String name) {
        return hash.of(name.getBytes(ISO_8859_1), 0, name.length());
    }

    /** The first pair collides in String.hashCode; the others in a hash that folds case by setting a bit. */
    @ParameterizedTest
    @CsvSource({"a~,b_", "[,{", "@,`", "À,à"})
    void namesChosenToCollideSpreadOverTheTable(String zero, String one) {
        NameHash hash = new NameHash(1_000_000);

        Map<Long, Long> buckets = IntStream.range(1 << 16, 1 << 17)
                .mapToObj(
                        bits -> Integer.toBinaryString(bits).replace("0", zero).replace("1", one))
                .collect(Collectors.groupingBy(name -> hash(hash, name) >>> 48, Collectors.counting()));

        assertThat(Collections.max(buckets.values())).isLessThan(20);
    }

    @Test
    void eachIndexHasItsOwnKeys() {
        assertThat(hash(new NameHash(1_000_000), "root")).isNotEqualTo(hash(new NameHash(1_000_000), "root"));
    }

    @Test
    void anAsciiNameOfAnyLengthAndCaseHashesAsItsBytes() {
        NameHash hash = new NameHash(1_000_000);
        String longest = "Post-Master_0123456789@Example.ORG";

        for (int length = 0; length <= longest.length(); length++) {
            String name = longest.substring(0, length);
            assertThat(hash.ofAscii(name)).isEqualTo(hash(hash, name.toLowerCase(Locale.ROOT)));
        }
    }
}
