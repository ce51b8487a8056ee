package org.aliasent.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles each Java block of the library's pages as the body of a method, and runs those that show their output.
 * {@link UseItFromTest} has one more page.
 */
class ManualTest {

    @TempDir
    Path folder;

    private static String pages(String... names) throws IOException {
        StringBuilder pages = new StringBuilder();
        for (String name : names) {
            pages.append(Files.readString(Path.of("..", name + ".md")));
        }
        return pages.toString();
    }

    private static String librarysPages() throws IOException {
        return pages("README", "docs/api", "docs/changes", "docs/limits", "docs/format", "docs/nsswitch");
    }

    static Stream<String> blocks() throws IOException {
        return Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(librarysPages())
                .results()
                .map(block -> block.group(1))
                // This one is a whole test class, of a database that the reader has.
                .filter(block -> !block.contains("AliasDatabaseContract"));
    }

    static Stream<Arguments> blocksWithTheirOutput() throws IOException {
        return Pattern.compile("```java\n([^`]*)```\n\n```text\n([^`]*)```")
                .matcher(librarysPages() + pages("docs/use-it-from"))
                .results()
                .map(block -> Arguments.of(block.group(1), block.group(2)));
    }

    @ParameterizedTest(name = "block {index}")
    @MethodSource("blocksWithTheirOutput")
    void printsWhatIsShownBelowIt(String block, String shown) throws Exception {
        compile(block);
        Process main = run();

        assertThat(new String(main.getInputStream().readAllBytes(), UTF_8)).isEqualTo(shown);
        assertThat(main.waitFor()).isZero();
    }

    @Test
    void everyLinkLeadsToAFileOrAHeading() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            for (Path page : Stream.concat(docs, Stream.of(Path.of("../README.md"), Path.of("README.md")))
                    .toList()) {
                Matcher link = Pattern.compile("]\\((?!https:)([^)#]*)(?:#([^)]*))?\\)")
                        .matcher(Files.readString(page));
                while (link.find()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as("%s in %s", link.group(), page).exists();
                    if (link.group(2) != null) {
                        assertThat(anchorsOf(target))
                                .as("%s in %s", link.group(), page)
                                .contains(link.group(2));
                    }
                }
            }
        }
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
                .toList();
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
        compile(blocks().filter(block -> block.contains("StepVerifier"))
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
                .directory(Path.of("..").toFile())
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
                    public static void main(String[] args) throws Exception { folder = Path.of(args[0]); %s }
                }
                """.formatted(block));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());

        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }
}
