package org.aliasent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Plain mappers of Jackson 2 and 3. */
class JsonTest {

    private static final AliasEnt ROOT = new AliasEnt("root", List.of("ann"), true);
    private static final String ROOT_JSON = "{\"name\":\"root\",\"members\":[\"ann\"],\"local\":true}";

    private final ObjectMapper two = new ObjectMapper();
    private final JsonMapper three = new JsonMapper();

    static Stream<Arguments> values() {
        return Stream.of(
                Arguments.of(new Destination.LocalUser("ann", true), "user", "\"name\":\"ann\",\"escaped\":true"),
                Arguments.of(new Destination.Address("a@b"), "address", "\"address\":\"a@b\""),
                Arguments.of(new Destination.File("/x"), "file", "\"path\":\"/x\""),
                Arguments.of(new Destination.Include("/x"), "include", "\"path\":\"/x\""),
                Arguments.of(new Destination.Command("x \"y\""), "command", "\"command\":\"x \\\"y\\\"\""),
                Arguments.of(new Destination.Reject("451 no"), "reject", "\"message\":\"451 no\""),
                Arguments.of(new AliasChange.Added(ROOT), "added", "\"entry\":" + ROOT_JSON),
                Arguments.of(new AliasChange.Removed(ROOT), "removed", "\"entry\":" + ROOT_JSON),
                Arguments.of(
                        new AliasChange.Modified(ROOT, ROOT),
                        "modified",
                        "\"before\":" + ROOT_JSON + ",\"after\":" + ROOT_JSON));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aValueSaysItsKindAndReadsBackAsItsInterfaceOrItsRecord(Object value, String kind, String components)
            throws Exception {
        String json = "{" + components + ",\"kind\":\"" + kind + "\"}";

        assertThat(List.of(two.writeValueAsString(value), three.writeValueAsString(value)))
                .containsOnly(json);
        for (Class<?> type : List.of(value.getClass(), value.getClass().getInterfaces()[0])) {
            assertThat(List.<Object>of(two.readValue(json, type), three.readValue(json, type)))
                    .containsOnly(value);
        }
    }

    @ParameterizedTest
    @MethodSource("values")
    void aRecordStillReadsWithNoKind(Object value, String kind, String components) throws Exception {
        String json = "{" + components + "}";

        assertThat(List.<Object>of(two.readValue(json, value.getClass()), three.readValue(json, value.getClass())))
                .as(kind)
                .containsOnly(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"path":"/x"}                  | org.aliasent.Destination      | "kind" is missing
            {"kind":"file"}                | org.aliasent.Destination      | "path" is missing
            {"kind":"pigeon"}              | org.aliasent.AliasChange      | "kind" must be added, removed or modified
            {"kind":"include","path":"/x"} | org.aliasent.Destination$File | "kind" must be file
            """)
    void aWrongOrMissingFieldIsNamed(String json, Class<?> type, String complaint) {
        assertThatThrownBy(() -> two.readValue(json, type)).hasMessageContaining(complaint);
        assertThatThrownBy(() -> three.readValue(json, type)).hasMessageContaining(complaint);
    }
}
