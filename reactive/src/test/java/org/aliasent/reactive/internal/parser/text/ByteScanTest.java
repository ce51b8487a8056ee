package org.aliasent.reactive.internal.parser.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ByteScanTest {

    @Test
    void theWordWideSearchesAgreeWithALoopOnEveryByteAtEveryPlace() {
        for (int value = 0; value < 256; value++) {
            for (int at = 0; at < 20; at++) {
                byte[] bytes = "x".repeat(20).getBytes(UTF_8);
                bytes[at] = (byte) value;
                int inRange = at >= 1 && at < 18 ? at : 18;

                assertThat(ByteScan.find(':', bytes, 1, 18)).isEqualTo(value == ':' ? inRange : 18);
                assertThat(ByteScan.skipToDelimiter(bytes, 1, 18))
                        .isEqualTo("\"#()<>,\\".indexOf(value) >= 0 ? inRange : 18);
            }
        }
    }

    @Test
    void theWordScansAgreeWithTheirDefinitionForEveryByteInEveryPosition() {
        for (int value = 0; value < 256; value++) {
            boolean printable = value == '\t' || (value >= ' ' && value < 0x80);
            boolean inWord = value >= '-' && value < 0x80 && ":;<=>[\\]{|}".indexOf(value) < 0;
            boolean inText = (value == ' ' || value >= '-') && value < 0x80 && ":;<=>?@\\".indexOf(value) < 0;
            for (int at = 0; at < 20; at++) {
                byte[] bytes = ("a".repeat(20) + "\n".repeat(12)).getBytes(US_ASCII);
                bytes[at] = (byte) value;

                assertThat(ByteScan.skipPrintable(bytes, 0, 20)).isEqualTo(printable ? 20 : at);
                assertThat(ByteScan.skipToPunctuation(bytes, 0)).isEqualTo(inText ? 20 : at);
                assertThat(ByteScan.skipWord(bytes, 0)).isEqualTo(inWord ? 20 : at);
            }
        }
    }
}
