package org.aliasent.reactive.services;

import static org.aliasent.reactive.fixtures.Sandbox.PATIENCE;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.logOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** An application's own mistakes around the switch. The outside projects try real mismatched libraries. */
class MisconfigurationTest {

    private static final AliasDatabase EMPTY = new OwnDatabase(name -> Mono.empty(), Flux.empty());

    @RegisterExtension
    final Sandbox box = new Sandbox();

    static Stream<Named<Supplier<Mono<AliasEnt>>>> brokenServices() {
        return Stream.of(
                named("thrown by the call", () -> Mono.just(needDriver())),
                named("thrown at subscription", () -> Mono.fromSupplier(MisconfigurationTest::needDriver)),
                named("signalled", () -> Mono.error(noDriver())),
                named("wrapped", () -> Mono.error(new CompletionException(noDriver()))),
                named("explained", () -> Mono.error(new AliasUnavailableException("no driver", null, noDriver()))));
    }

    private static LinkageError noDriver() {
        return new NoClassDefFoundError("org/example/Driver");
    }

    private static AliasEnt needDriver() {
        throw noDriver();
    }

    @ParameterizedTest
    @MethodSource("brokenServices")
    void aMissingClassIsNotPassedByEvenUnderGlibcsDefaults(Supplier<Mono<AliasEnt>> answer) {
        box.write("root: ann\n");
        AliasDatabase broken = new OwnDatabase(name -> answer.get(), Flux.defer(answer));
        Aliases aliases = box.build(
                builder -> builder.dialect(Dialect.GLIBC).services("crm files").service("crm", broken));

        for (Publisher<?> call : List.of(
                aliases.byName("root"),
                aliases.entries(),
                aliases.expand("root"),
                aliases.cursor().next())) {
            StepVerifier.create(call)
                    .verifyErrorSatisfies(failure -> assertThat(failure)
                            .isInstanceOf(AliasUnavailableException.class)
                            .hasRootCauseInstanceOf(NoClassDefFoundError.class));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            files crn     | the switch never asks service "crm"; is "crn", which is not installed, a typo?
            files         | the switch never asks service "crm"; add it to the aliases services
            files crm     |
            files crm crn |
            """)
    void aServiceThatIsNeverAskedIsWarnedOfOnce(String line, String warning) {
        box.write("root: ann\n");
        Path conf = box.write("nsswitch.conf", "aliases: " + line + "\n");

        for (Aliases aliases : List.of(
                box.build(builder -> builder.services(line).service("crm", EMPTY)),
                box.build(builder -> builder.nsswitchConf(conf).service("crm", EMPTY)))) {
            List<String> log = logOf(() -> {
                assertThat(aliases.byName("root").block(PATIENCE)).isEqualTo(entry("root", "ann"));
                box.passStalenessDeadline();
                aliases.byName("root").block(PATIENCE);
            });

            assertThat(log)
                    .filteredOn(message -> message.contains("never asks"))
                    .isEqualTo(Stream.ofNullable(warning).toList());
        }
    }

    @Test
    void leavingOutTheFilesIsNoMistake() {
        Aliases aliases = box.build(builder -> builder.services("crm").service("crm", EMPTY));

        assertThat(logOf(() -> aliases.byName("root").block(PATIENCE))).isEmpty();
    }
}
