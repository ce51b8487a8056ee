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
        Path source = Files.writeString(folder.resolve("Block.java"), """
                import io.vertx.core.Vertx;
                import java.nio.file.Path;
                import java.time.Duration;
                import java.util.*;
                import java.util.concurrent.*;
                import org.aliasent.*;
                import reactor.core.publisher.*;
                import org.aliasent.reactive.*;
                class Block { void run(Vertx vertx, AliasDatabase myDatabase, byte[] bytes) { %s } }
                """.formatted(block));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());

        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }
}
