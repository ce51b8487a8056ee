package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;

class NativeModuleTest {

    @TempDir
    Path folder;

    private final List<Aliases> opened = new ArrayList<>();

    @BeforeEach
    void build() throws Exception {
        Needs.modules();
        StepVerifier.setDefaultTimeout(Duration.ofSeconds(30));
    }

    @AfterEach
    void close() {
        opened.forEach(Aliases::close);
    }

    private Aliases open(String services, UnaryOperator<Aliases.Builder> settings) throws IOException {
        Aliases aliases = settings.apply(Aliases.builder()
                        .file(Files.writeString(folder.resolve("aliases"), "local: x\n"))
                        .services(services))
                .build();
        opened.add(aliases);
        return aliases;
    }

    @Test
    void tryAgainAndUnavailableAreErrorsOfTheirOwnTypes() throws IOException {
        StepVerifier.create(open("busy", same -> same).byName("a")).verifyError(AliasTryAgainException.class);
        StepVerifier.create(open("files down", same -> same).entries())
                .expectNextCount(1)
                .verifyError(AliasUnavailableException.class);
    }

    @Test
    void theBufferGrowsUpToTheLimit() throws IOException {
        assertThat(open("good", builder -> builder.maxEntryBytes(24_000))
                        .byName("big")
                        .block()
                        .members())
                .hasSize(3000);

        Aliases tight = open("good files", builder -> builder.maxEntryBytes(10_000));
        StepVerifier.create(tight.byName("big"))
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(AliasLimitException.class)
                        .hasMessageContainingAll("\"big\"", "maxEntryBytes"));
        StepVerifier.create(tight.entries()).verifyError(AliasLimitException.class);
    }

    @Test
    void aHugeNameIsRefusedBeforeItReachesAModulesStack() throws IOException {
        Aliases aliases = open("stack files", same -> same);

        StepVerifier.create(aliases.byName("x".repeat(4096))).verifyComplete();
        StepVerifier.create(aliases.byName("x".repeat(16_000_000)))
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(AliasLimitException.class)
                        .hasMessageContaining("4096 bytes"));
    }

    @Test
    void aModuleOfAnotherDatabaseCountsAsNotInstalled() throws IOException {
        StepVerifier.create(open("files dns", same -> same).byName("remote"))
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(AliasUnavailableException.class)
                        .hasMessageContaining(
                                "service \"dns\", which counts as not installed, since its module has no aliases"));
    }

    @Test
    void aModuleThatLacksAFunctionOrSaysToStopIsNoError() throws IOException {
        StepVerifier.create(open("files nolist", same -> same).entries())
                .expectNextCount(1)
                .verifyComplete();
        StepVerifier.create(open("files nolookup", same -> same).byName("remote"))
                .verifyComplete();
        StepVerifier.create(open("nolookup files", same -> same).byName("local"))
                .expectNextCount(1)
                .verifyComplete();
        StepVerifier.create(open("files nolist files", same -> same).entries())
                .expectNextCount(2)
                .verifyComplete();
        StepVerifier.create(open("stop files", same -> same).byName("local")).verifyComplete();
        StepVerifier.create(open("stop files", same -> same).entries()).verifyComplete();
    }

    @Test
    @Tag("thorough")
    void jnaThatCannotLoadIsNotPassedByAndNamesTheRemedy() throws Exception {
        List<String> command = new ArrayList<>(Ran.java(Loads.class, "good files"));
        command.addAll(1, List.of("-Djna.nosys=true", "-Djna.noclasspath=true"));

        assertThat(Ran.of(new ProcessBuilder(command)).output())
                .contains(
                        "AliasUnavailableException",
                        "--enable-native-access",
                        "-Djna.tmpdir",
                        "Caused by: java.lang.UnsatisfiedLinkError");
    }

    @Test
    void aKeyWithANulDoesNotFindItsPrefix() throws IOException {
        StepVerifier.create(open("good", same -> same).byName("remote\0x")).verifyComplete();
    }

    @Test
    void listingsDisturbNeitherEachOtherNorThoseBehindAStalledSubscriber() throws IOException {
        List<Aliases> instances = List.of(open("good", same -> same), open("good", same -> same));
        AliasCursor stalled = instances.get(0).cursor();
        stalled.next().block();

        List<List<String>> listings = Flux.range(0, 100)
                .flatMap(number ->
                        instances.get(number % 2).entries().map(AliasEnt::name).collectList())
                .collectList()
                .block();

        assertThat(listings).hasSize(100).containsOnly(List.of("both", "big", "remote"));
        assertThat(stalled.next().block().name()).isEqualTo("big");
    }

    @Test
    @Tag("thorough")
    void aHungModuleGivesTryAgainAndStarvesNothingElse() throws IOException {
        Vertx vertx = Vertx.vertx(new VertxOptions().setWorkerPoolSize(1));
        Aliases aliases = open(
                "files hung",
                builder -> builder.vertx(vertx)
                        .serviceTimeout(Duration.ofSeconds(2))
                        .maxStaleness(Duration.ZERO));
        CompletableFuture<List<Throwable>> failures = Flux.range(0, 1500)
                .flatMap(number -> aliases.byName("far").materialize().map(Signal::getThrowable), 1500)
                .collectList()
                .toFuture();

        assertThat(aliases.byName("local").block().members()).containsExactly("x");
        assertThat(vertx.executeBlocking(() -> "free").await()).isEqualTo("free");
        StepVerifier.create(aliases.entries()).expectNextCount(1).verifyError(AliasTryAgainException.class);
        assertThat(failures.join())
                .hasOnlyElementsOfType(AliasTryAgainException.class)
                .anyMatch(failure -> failure.getMessage().contains("calls waiting"))
                .anyMatch(failure -> failure.getMessage().contains("serviceTimeout"));
        vertx.close().await();
    }

    @ParameterizedTest
    @CsvSource({"files nisplus, false", "files good, true"})
    @Tag("thorough")
    void nativeCodeLoadsOnlyForAnInstalledModule(String services, boolean loaded) throws Exception {
        assertThat(Ran.of(new ProcessBuilder(Ran.java(Loads.class, services)))).isEqualTo(new Ran(0, loaded + "\n"));
    }

    static final class Loads {
        public static void main(String[] args) throws IOException {
            Needs.quietLog();
            Aliases.builder()
                    .file(Path.of("/dev/null"))
                    .dialect(Dialect.GLIBC)
                    .services(args[0])
                    .build()
                    .byName("a")
                    .block();
            System.out.println(Files.readString(Path.of("/proc/self/maps")).matches("(?s).*/jna[^/]*\\.tmp.*"));
        }
    }
}
