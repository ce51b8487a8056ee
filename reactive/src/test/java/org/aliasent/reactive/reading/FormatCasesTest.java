package org.aliasent.reactive.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The table in cases.json. The conformance module holds its "getent" column against the real one. */
class FormatCasesTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    static Stream<Arguments> cases() throws IOException {
        return new JsonArray(Files.readString(Path.of("src/test/resources/cases.json")))
                .stream().map(JsonObject.class::cast).map(each -> arguments(each.getString("id"), each));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void standardReadsWhatTheAuthorMeant(String id, JsonObject template) throws IOException {
        JsonObject sample = save(template);
        List<AliasEnt> expected = sample.getJsonArray("standard").stream()
                .map(JsonArray.class::cast)
                .map(pair -> new AliasEnt(
                        pair.getString(0),
                        pair.getJsonArray(1).stream().map(String.class::cast).toList(),
                        true))
                .toList();
        Aliases aliases = box.build(builder -> builder.charset(charsetOf(sample)));

        assertThat(Sandbox.all(aliases.entries())).isEqualTo(expected);
        for (AliasEnt entry : expected) {
            AliasEnt first = expected.stream()
                    .filter(other -> other.name().equalsIgnoreCase(entry.name()))
                    .findFirst()
                    .orElseThrow();
            assertThat(aliases.byName(entry.name()).block()).isEqualTo(first);
        }
        List<Diagnostic> found = Sandbox.all(aliases.diagnostics());
        assertThat(found)
                .map(each -> "%s:%d %s %s"
                        .formatted(
                                box.folder.relativize(each.file()),
                                each.line(),
                                each.severity().name().toLowerCase(Locale.ROOT),
                                each.kind()))
                .isEqualTo(sample.getJsonArray("diagnostics").getList());
        assertThat(found.stream()
                        .map(Diagnostic::severity)
                        .max(Comparator.naturalOrder())
                        .map(Enum::name)
                        .orElse("none"))
                .isEqualToIgnoringCase(sample.getString("severity"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void glibcListsWhatGetentPrintedButForItsDefects(String id, JsonObject template) throws IOException {
        JsonObject sample = save(template);
        List<AliasEnt> listed =
                Sandbox.all(box.build(builder -> builder.dialect(Dialect.GLIBC).charset(ISO_8859_1))
                        .entries());

        if (Set.of("empty-member", "leading-comma", "long-entry", "long-comment")
                .contains(id)) {
            assertThat(listed)
                    .isEqualTo(Sandbox.all(box.build(builder -> builder).entries()));
        } else {
            String printed = listed.stream()
                    .map(entry -> "%-15s %s\n".formatted(entry.name() + ":", String.join(", ", entry.members())))
                    .collect(Collectors.joining());
            assertThat(printed).isEqualTo(bytesOf(sample.getString("getent")));
        }
    }

    /** The column is UTF-8, with \xNN for a byte that is not. */
    private static String bytesOf(String column) {
        return Pattern.compile("\\\\x(..)")
                .matcher(new String(column.getBytes(UTF_8), ISO_8859_1))
                .replaceAll(escape -> Character.toString(Integer.parseInt(escape.group(1), 16)));
    }

    private JsonObject save(JsonObject template) throws IOException {
        JsonObject sample = new JsonObject(template.encode().replace("{dir}", box.folder.toString()));
        sample.getJsonObject("files", new JsonObject())
                .forEach(file -> box.write(file.getKey(), (String) file.getValue()));
        Files.write(box.file, sample.getString("input").getBytes(charsetOf(sample)));
        return sample;
    }

    private static Charset charsetOf(JsonObject sample) {
        return Charset.forName(sample.getString("encoding", "utf-8").replaceAll("-([lb]e)", "$1"));
    }
}
