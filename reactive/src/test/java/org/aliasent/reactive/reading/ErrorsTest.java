package org.aliasent.reactive.reading;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A program can tell the file and the setting of an error without reading its message. */
class ErrorsTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private static Arguments fault(String setting, String text, UnaryOperator<Aliases.Builder> settings) {
        return arguments(setting, text, settings);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                fault("maxEntryBytes", "a: bob, carl\n", builder -> builder.maxEntryBytes(3)),
                fault("maxIndexBytes", "a: bob, carl\n", builder -> builder.maxIndexBytes(3)),
                fault("maxIncludeDepth", "a: :include:outer\n", builder -> builder.maxIncludeDepth(1)),
                fault("maxExpansionDepth", "a: b\nb: c\n", builder -> builder.maxExpansionDepth(1)),
                fault("maxDestinations", "a: bob, carl\n", builder -> builder.maxDestinations(1)),
                fault("allowMissingIncludes", "a: :include:gone\n", same -> same),
                fault("includePolicy", "a: :include:outer\n", builder -> builder.includePolicy(IncludePolicy.none())),
                fault("charset", "a: ren\ufffd\n", same -> same),
                fault("charset", "a: :include:wide\n", same -> same));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void anErrorCarriesItsSettingAlsoWhenItIsRepeated(
            String setting, String text, UnaryOperator<Aliases.Builder> settings) {
        box.write("outer", ":include:inner\n");
        box.write("inner", "ann\n");
        box.write("wide", "a\0n\0n\0e\0\n\0");
        box.write(text);
        Aliases aliases = box.build(settings);

        for (int call = 0; call < 2; call++) {
            AliasException failure = catchThrowableOfType(AliasException.class, () -> all(aliases.expand("a")));

            assertThat(failure.advice().setting()).isEqualTo(setting);
            assertThat(failure.reason()).doesNotContain("Builder");
            assertThat(failure)
                    .hasMessageStartingWith(failure.reason())
                    .hasMessageEndingWith(" Aliases.Builder." + setting);
        }
    }

    @Test
    void aRelativePathStaysRelative() {
        Path file = Path.of("").toAbsolutePath().relativize(box.write("a: :include:gone\n"));
        Aliases aliases = box.build(builder -> builder.file(file));

        assertThat(all(aliases.entries())).hasSize(1);
        assertThat(all(aliases.diagnostics())).map(Diagnostic::file).containsOnly(file);
        AliasException failure = catchThrowableOfType(AliasException.class, () -> all(aliases.expand("a")));
        assertThat(failure.path()).isEqualTo(file.resolveSibling("gone"));
        assertThat(failure).hasMessageContaining("cannot include " + failure.path() + ":");
    }
}
