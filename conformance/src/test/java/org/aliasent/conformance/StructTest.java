package org.aliasent.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.conformance.comparison.Defects;
import org.aliasent.conformance.isolation.Answer;
import org.aliasent.conformance.isolation.Isolation;
import org.aliasent.conformance.isolation.Sandbox;
import org.aliasent.conformance.random.RandomFile;
import org.aliasent.conformance.text.GlibcLines;
import org.aliasent.conformance.text.Visible;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fields of {@code struct aliasent}, and the cursor, against libc's own functions. */
class StructTest {

    @TempDir
    Path folder;

    private Sandbox sandbox;

    @BeforeEach
    void open() throws Exception {
        Needs.namespace();
        Needs.modules();
        sandbox = Sandbox.open(Isolation.WITHOUT_SUDO, Needs.compile("probe.c", "probe"));
    }

    @AfterEach
    void close() throws IOException {
        if (sandbox != null) {
            sandbox.close();
        }
    }

    @Test
    void fieldsAgreeOnRandomFilesLongEntriesIncluded() throws IOException {
        Vertx vertx = Vertx.vertx();
        for (int seed = 0; seed < Needs.share(20, 300); seed++) {
            RandomFile random = new RandomFile(new SplittableRandom(seed), folder);
            for (String include : RandomFile.INCLUDES) {
                Files.writeString(folder.resolve(include), random.include(), ISO_8859_1);
            }
            String text = new Defects(random.aliases()).withoutEmptyMembers();
            Stream<String> lookups = GlibcLines.blocks(text).stream().map(block -> "=" + block.name());
            compare(
                    vertx,
                    text,
                    "files",
                    Stream.concat(Collections.nCopies(20, "get").stream(), lookups)
                            .toList());
        }
        vertx.close().await();
    }

    @ParameterizedTest
    @ValueSource(strings = {"files", "files good", "good files"})
    void aSequenceOfCallsAgreesWithTheCursor(String services) throws IOException {
        Vertx vertx = Vertx.vertx();
        String calls =
                "get =b get set get get get get get get get get set get end get =remote =none get end end set set get";

        compare(vertx, "a: 1, 2\nb: 3\nc: 4\n", services, List.of(calls.split(" ")));
        vertx.close().await();
    }

    private void compare(Vertx vertx, String text, String services, List<String> calls) throws IOException {
        Path file = Files.writeString(folder.resolve("aliases"), text, ISO_8859_1);
        sandbox.install(text, "aliases: " + services + "\n");
        try (Aliases aliases = Aliases.builder()
                .vertx(vertx)
                .file(file)
                .services(services)
                .dialect(Dialect.GLIBC)
                .charset(ISO_8859_1)
                .build()) {
            AliasCursor cursor = aliases.cursor();
            String ours = calls.stream()
                    .map(call -> switch (call) {
                        case "set" -> cursor.rewind().thenReturn("").block();
                        case "end" -> cursor.close().thenReturn("").block();
                        case "get" -> fields(cursor.next().block());
                        default -> fields(aliases.byName(call.substring(1)).block());
                    })
                    .collect(Collectors.joining());

            assertThat(new Answer(ours, 0))
                    .as(Visible.bytes(text))
                    .isEqualTo(sandbox.run(calls, Duration.ofSeconds(10), ours.length()));
        }
    }

    private static String fields(AliasEnt entry) {
        if (entry == null) {
            return "none\n";
        }
        return entry.name() + "\n" + (entry.local() ? 1 : 0) + " "
                + entry.members().size() + "\n" + String.join("\n", entry.members()) + "\n";
    }
}
