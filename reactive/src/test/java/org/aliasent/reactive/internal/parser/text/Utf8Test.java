package org.aliasent.reactive.internal.parser.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Utf8Test {

    @Test
    void everyCharacterIsVisibleButNoBreakSpacesZeroWidthMarksAndTheReplacement() {
        String hidden = IntStream.rangeClosed(0x80, Character.MAX_CODE_POINT)
                .filter(c -> c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE)
                .filter(c -> {
                    byte[] bytes = Character.toString(c).getBytes(UTF_8);
                    return Utf8.lengthOfVisible(bytes, 0, bytes.length) != bytes.length;
                })
                .mapToObj(Integer::toHexString)
                .collect(Collectors.joining(" "));

        assertThat(hidden).isEqualTo("a0 2007 200b 200e 200f 202a 202b 202c 202d 202e 202f 2060 feff fffd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"80", "c1bf", "c3", "c341", "e09fbf", "eda080", "e381", "f08fbfbf", "f4908080", "f5808080"})
    void malformedBytesAreNoCharacter(String hex) {
        byte[] bytes = HexFormat.of().parseHex(hex);

        assertThat(Utf8.lengthOfVisible(bytes, 0, bytes.length)).isZero();
    }
}
