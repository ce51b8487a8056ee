package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BuilderTest {

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake("maxStaleness", builder -> builder.maxStaleness(Duration.ofMillis(-1))),
                mistake("at least one file", builder -> builder.files()),
                mistake("label", builder -> builder.content("", new byte[0])),
                mistake("delimiter", builder -> builder.recipientDelimiters("+@")),
                mistake("limit on an entry", builder -> builder.maxEntryBytes(0)),
                mistake("limit on an index", builder -> builder.maxIndexBytes(0)),
                mistake("depth of includes", builder -> builder.maxIncludeDepth(101)),
                mistake("timeout", builder -> builder.serviceTimeout(Duration.ZERO)),
                mistake("expected SUCCESS", builder -> builder.services("files [oops]")),
                mistake("not a domain", builder -> builder.localDomains("@example.org")),
                mistake(
                        "STANDARD",
                        builder ->
                                builder.dialect(Dialect.GLIBC).charset(UTF_16LE).build()),
                mistake(
                        "never asks [x]",
                        builder -> builder.file(Path.of("a"))
                                .service("x", new OwnDatabase(null, null))
                                .build()));
    }

    private static Arguments mistake(String named, Consumer<Aliases.Builder> mistake) {
        return arguments(named, mistake);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void refusesABadSettingAtOnce(String named, Consumer<Aliases.Builder> mistake) {
        assertThatThrownBy(() -> mistake.accept(Aliases.builder())).hasMessageContaining(named);
    }
}
