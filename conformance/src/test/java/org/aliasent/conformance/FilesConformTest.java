package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aliasent.conformance.comparison.Defects;
import org.aliasent.conformance.random.RandomRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesConformTest {

    @TempDir
    Path folder;

    static Stream<Arguments> cases() throws IOException {
        return new JsonArray(Files.readString(Path.of("../reactive/src/test/resources/cases.json")))
                .stream().map(JsonObject.class::cast).map(each -> arguments(each.getString("id"), each));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void eachCaseConformsAndOnlyTheDefectsAreExcused(String id, JsonObject template) throws IOException {
        JsonObject sample = new JsonObject(template.encode().replace("{dir}", folder.toString()));
        for (Map.Entry<String, Object> file : sample.getJsonObject("files", new JsonObject())) {
            Files.writeString(folder.resolve(file.getKey()), (String) file.getValue());
        }
        Charset charset = Charset.forName(sample.getString("encoding", "utf-8").replaceAll("-([lb]e)", "$1"));

        Verdict verdict = Needs.conformance()
                .check(Files.write(
                        folder.resolve("aliases"), sample.getString("input").getBytes(charset)));

        assertThat(verdict.differences()).isEmpty();
        assertThat(verdict.knownDefects())
                .isEqualTo(
                        switch (id) {
                            case "empty-member", "leading-comma" -> List.of(Defects.EMPTY_MEMBER);
                            case "long-entry" -> List.of(Defects.LONG_ENTRY);
                            case "long-comment" -> List.of(Defects.LONG_COMMENT);
                            default -> List.of();
                        });
    }

    @Test
    void randomFilesConform() {
        assertThat(RandomRun.run(Needs.conformance(), Needs.share(20, 1000), 1).differences())
                .isEmpty();
    }

    /** Around these sizes glibc loses the entry, garbles it, or lists its tail as another. */
    @ParameterizedTest
    @ValueSource(strings = {"f: 1\na: %s: g\n h\nl: 2\n", "f: 1\na: b #%s: g\nl: 2\n", "f: 1\n#%s: g\nl: 2\n"})
    void everyLengthNearGlibcsBufferConforms(String template) throws IOException {
        for (int length = 990; length < 1030; length += Needs.share(13, 1)) {
            Path file = Files.writeString(folder.resolve("aliases"), template.replace("%s", "x".repeat(length)));

            assertThat(Needs.conformance().check(file).differences())
                    .as("%d", length)
                    .isEmpty();
        }
    }

    @Test
    void theHostsOwnDatabaseConforms() {
        assertThat(Needs.namespace().checkHost().differences()).isEmpty();
    }

    @Test
    void theSampleConformsThroughTheEntryPointForUsers() {
        Needs.conformance();

        Conformance.assertConforms(Path.of("../examples/sample.aliases"));
        assertThatThrownBy(() -> Conformance.assertConforms(folder.resolve("missing")))
                .isInstanceOf(ConformanceException.class);
    }
}
