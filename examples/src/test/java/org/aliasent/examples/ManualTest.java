package org.aliasent.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles each Java block of the library's pages as the body of a method. {@link UseItFromTest} has one more page. */
class ManualTest {

    @TempDir
    Path folder;

    static Stream<String> blocks() throws IOException {
        String pages = Files.readString(Path.of("../README.md"))
                + Files.readString(Path.of("../docs/api.md"))
                + Files.readString(Path.of("../docs/limits.md"))
                + Files.readString(Path.of("../docs/format.md"))
                + Files.readString(Path.of("../docs/nsswitch.md"));
        return Pattern.compile("(?s)```java\n(.*?)```").matcher(pages).results().map(block -> block.group(1));
    }

    @ParameterizedTest(name = "block {index}")
    @MethodSource("blocks")
    void compiles(String block) throws IOException {
        compile(block);
    }

    @Test
    void theFirstBlockPrintsWhatItSaysWhenPastedIntoMain() throws Exception {
        String block = blocks().findFirst().orElseThrow();
        compile(block);

        Process main = run();

        assertThat(main.inputReader(UTF_8).lines())
                .hasSize(2)
                .allSatisfy(printed -> assertThat(block).contains("// " + printed + "\n"));
        assertThat(main.waitFor()).isZero();
    }

    @Test
    @Tag("thorough")
    void theBlockAboutTestsPasses() throws Exception {
        compile("folder = Path.of(args[0]);"
                + blocks().filter(block -> block.contains("StepVerifier"))
                        .findFirst()
                        .orElseThrow());

        assertThat(run().waitFor()).isZero();
    }

    private Process run() throws IOException {
        return new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        folder + ":" + System.getProperty("java.class.path"),
                        "Block",
                        folder.toString())
                .start();
    }

    @Test
    void theReadmesKotlinIsPartOfAnOutsideProject() throws IOException {
        String readme = Files.readString(Path.of("../README.md"));
        String recipes = Files.readString(Path.of("../.ci/outside/kotlin/src/main/kotlin/consumer/Recipes.kt"));

        assertThat(recipes)
                .contains(readme.replaceAll("(?s).*```kotlin\n(.*?)```.*", "$1")
                        .lines()
                        .toList());
    }

    private void compile(String block) throws IOException {
        Path source = Files.writeString(folder.resolve("Block.java"), """
                import io.vertx.core.Vertx;
                import java.nio.charset.*;
                import java.nio.file.*;
                import java.time.Duration;
                import java.util.*;
                import java.util.concurrent.*;
                import org.aliasent.*;
                import reactor.core.publisher.*;
                import org.aliasent.reactive.*;
                import reactor.test.StepVerifier;
                class Block {
                    static Vertx vertx; static AliasDatabase myDatabase; static byte[] bytes; static Path folder;
                    public static void main(String[] args) throws Exception { %s }
                }
                """.formatted(block));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());

        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }
}
