package org.aliasent.reactive.services;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

/** What getent cannot show: errors, users' services, reloading. The conformance module has the rest. */
class SwitchTest {

    private static final AliasEnt REMOTE = new AliasEnt("a", List.of("remote"), false);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases under(String conf, Dialect dialect) {
        box.write("a: file\n");
        Path path = box.write("nsswitch.conf", conf);
        return box.build(builder -> builder.nsswitchConf(path)
                .dialect(dialect)
                .service(
                        "mine",
                        new OwnDatabase(name -> name.equals("a") ? Mono.just(REMOTE) : Mono.empty(), Flux.just(REMOTE)))
                .service("down", failing(new IllegalStateException("no connection")))
                .service("busy", failing(new AliasTryAgainException("busy")))
                .service(
                        "halfway",
                        new OwnDatabase(
                                name -> Mono.empty(),
                                Flux.just(REMOTE).concatWith(Mono.error(new IOException("cut off"))))));
    }

    private static AliasDatabase failing(RuntimeException failure) {
        return new OwnDatabase(name -> Mono.error(failure), Flux.error(failure));
    }

    private static String outcome(Publisher<AliasEnt> answer) {
        return String.join(
                " ",
                all(Flux.from(answer)
                        .map(entry -> entry.members().get(0))
                        .onErrorResume(error ->
                                Mono.just(error.getClass().getSimpleName().replaceAll("Alias|Exception", "")))));
    }

    @ParameterizedTest(name = "aliases: {0}")
    @CsvSource(delimiter = '|', textBlock = """
            mine files                   | remote      | ''          | remote file
            files down                   | file        | Unavailable | file Unavailable
            down files                   | Unavailable | Unavailable | Unavailable
            down [UNAVAIL=continue] files | file       | ''          | file
            down [!UNAVAIL=return] files | Unavailable | Unavailable | Unavailable
            files down [UNAVAIL=continue] | file       | ''          | file
            down [UNAVAIL=continue]      | Unavailable | Unavailable | Unavailable
            files busy                   | file        | TryAgain    | file TryAgain
            busy [TRYAGAIN=return] files | TryAgain    | TryAgain    | TryAgain
            files nisplus                | file        | ''          | file
            down nisplus                 | Unavailable | Unavailable | Unavailable
            nisplus                      | Unavailable | Unavailable | Unavailable
            ''                           | Unavailable | Unavailable | Unavailable
            halfway files                | file        | ''          | remote Unavailable
            halfway [UNAVAIL=continue] files | file    | ''          | remote Unavailable
            ../../x/files files          | file        | ''          | file
            """)
    void aFailureIsAnErrorUnlessTheLineGoesOnAndAnotherServiceAnswers(
            String line, String hit, String miss, String listing) {
        Aliases aliases = under("aliases: " + line + "\n", Dialect.STANDARD);

        assertThat(List.of(outcome(aliases.byName("a")), outcome(aliases.byName("absent")), outcome(aliases.entries())))
                .containsExactly(hit, miss, listing);
    }

    @ParameterizedTest
    @CsvSource({
        "'aliases: mine', remote, file, switch-last-line",
        "'aliases: files # mine\n', file, file remote, switch-comment",
        "'hosts: dns # [old]\n', file, Unavailable, switch-comment"
    })
    void standardReadsTheSwitchAsMeantAndSaysSo(String conf, String standard, String glibc, String kind) {
        assertThat(outcome(under(conf, Dialect.STANDARD).entries())).isEqualTo(standard);
        assertThat(outcome(under(conf, Dialect.GLIBC).entries())).isEqualTo(glibc);
        assertThat(all(under(conf, Dialect.STANDARD).diagnostics()))
                .extracting(Diagnostic::kind)
                .containsExactly(kind);
    }

    @Test
    void aMalformedLineIsAnErrorThatNamesTheFileAndLine() {
        StepVerifier.create(under("# top\naliases: files [NOTFOND=return]\n", Dialect.STANDARD)
                        .byName("a"))
                .verifyErrorSatisfies(
                        error -> assertThat(error).hasMessageContainingAll("nsswitch.conf:2:", "NOTFOND"));
    }

    @Test
    void aChangedOrRemovedSwitchIsSeenWithinTheDeadline() throws IOException {
        Aliases aliases = under("aliases: files\n", Dialect.STANDARD);
        assertThat(outcome(aliases.byName("a"))).isEqualTo("file");

        Path conf = box.write("nsswitch.conf", "aliases: mine\n");
        box.passStalenessDeadline();
        assertThat(outcome(aliases.byName("a"))).isEqualTo("remote");

        Files.delete(conf);
        box.passStalenessDeadline();
        assertThat(outcome(aliases.byName("a"))).isEqualTo("Unavailable");
    }

    @Test
    void aFailureThatIsPassedOverIsLoggedOnce() {
        Aliases aliases = under("aliases: down [UNAVAIL=continue] files\n", Dialect.STANDARD);

        assertThat(Sandbox.logOf(() -> aliases.byName("a")
                        .repeat(9)
                        .then(Mono.delay(Duration.ofMillis(200)))
                        .block()))
                .filteredOn(message -> !message.contains("never asks"))
                .singleElement()
                .asString()
                .contains("no connection");
    }

    @Test
    void aUsersServiceNeverRunsOnTheContextOfAFinishedRead() {
        box.write("a: file\n");
        Mono<AliasEnt> context =
                Mono.fromSupplier(() -> new AliasEnt("c", List.of(String.valueOf(Vertx.currentContext())), false));
        Aliases aliases = box.build(
                builder -> builder.services("files x").service("x", new OwnDatabase(name -> context, context.flux())));

        assertThat(outcome(aliases.byName("absent"))).isEqualTo("null");
        assertThat(outcome(aliases.entries().repeat(19)))
                .isEqualTo("file null ".repeat(20).strip());
    }

    @Test
    void anErrorInAnotherAliasesIsNotPassedOverEvenUnderGlibcsDefaults() {
        box.write("a: file\n");
        Mono<AliasEnt> broken = Mono.fromSupplier(() -> {
            throw new StackOverflowError();
        });
        Aliases inner =
                box.build(builder -> builder.services("x").service("x", new OwnDatabase(name -> broken, Flux.empty())));

        assertThat(outcome(box.build(builder -> builder.dialect(Dialect.GLIBC)
                                .services("inner files")
                                .service("inner", inner))
                        .byName("a")))
                .isEqualTo("Unavailable");
    }

    @Test
    void aLimitIsNotPassedOver() {
        box.write("a: too long\n");

        StepVerifier.create(box.build(builder -> builder.maxEntryBytes(5)
                                .services("files [!SUCCESS=continue] x")
                                .service("x", new OwnDatabase(name -> Mono.just(REMOTE), Flux.empty())))
                        .byName("a"))
                .verifyError(AliasLimitException.class);
    }

    @Test
    void closeEndsALookupThatAServiceNeverAnswers() {
        Aliases aliases = box.build(builder ->
                builder.services("x").service("x", new OwnDatabase(name -> Mono.never(), Flux.never())));

        StepVerifier.create(aliases.byName("a")).then(aliases::close).verifyError(AliasUnavailableException.class);
    }

    @ParameterizedTest(name = "aliases: {0}, after {1} entries")
    @CsvSource({"x files, 0", "x files, 1", "x [SUCCESS=continue] files, 1", "mine x [SUCCESS=continue] files, 1"})
    void aFailureThatCrossesTheEndOfAListingIsNotLogged(String services, int entries) {
        box.write("a: file\n");
        TestPublisher<AliasEnt> listing = TestPublisher.createNoncompliant(TestPublisher.Violation.DEFER_CANCELLATION);
        Aliases aliases = box.build(builder -> builder.services(services)
                .service("mine", new OwnDatabase(name -> Mono.empty(), Flux.just(REMOTE)))
                .service("x", new OwnDatabase(name -> Mono.empty(), listing.flux())));
        List<Throwable> dropped = new CopyOnWriteArrayList<>();
        Hooks.onErrorDropped(dropped::add);
        try {
            Disposable subscription = aliases.entries().subscribe();
            await().until(listing::wasRequested);
            Flux.just(REMOTE).take(entries).subscribe(listing::next);
            subscription.dispose();
            listing.error(new IllegalStateException("too late"));
        } finally {
            Hooks.resetOnErrorDropped();
        }

        assertThat(dropped).isEmpty();
    }
}
