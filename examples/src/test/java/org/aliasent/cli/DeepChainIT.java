package org.aliasent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code explain} of a chain that is far deeper than the default limit allows. */
class DeepChainIT extends Commands {

    private static final String EXPLAIN = "explain --file chain --max-expansion-depth 10000 ";

    private static void writeChain(int aliases) throws IOException {
        write(
                "chain",
                IntStream.range(0, aliases)
                        .mapToObj(at -> "a" + at + ": a" + (at + 1) + "\n")
                        .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a0                      | └─ a6000  user (no such alias)
        a1 a0                   | └─ a1  chain:2 (see above)
        --format dot            | n5999 -> n6000
        --format mermaid a0 a0  | n5999 --> n6000
        """)
    void aTreeOrAPictureHasItWhole(String arguments, String shown) throws IOException {
        writeChain(6_000);

        Ran ran = run(EXPLAIN + arguments);

        assertThat(ran.err()).isEmpty();
        assertThat(ran.out().lines().map(String::strip)).contains(shown);
    }

    @Test
    void jsonGoesAsDeepAsJacksonReads() throws IOException {
        writeChain(499);

        assertThat(new ObjectMapper()
                        .readTree(run(EXPLAIN + "--format json a0").out())
                        .findValue("value")
                        .asText())
                .isEqualTo("a499");
    }

    @Test
    void jsonThatWouldBeDeeperIsRefused() throws IOException {
        writeChain(500);

        assertThat(run(EXPLAIN + "--format json a0"))
                .isEqualTo(
                        new Ran(
                                1,
                                "",
                                "aliasent: the route of a0 is over 499 aliases deep, which is too deep for JSON; use another --format\n"));
    }
}
