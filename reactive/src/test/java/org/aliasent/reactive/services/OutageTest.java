package org.aliasent.reactive.services;

import static org.aliasent.reactive.HiddenSettings.withClock;
import static org.aliasent.reactive.HiddenSettings.withEtc;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.logOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** What happens when a service is down, silent or not there at all. */
class OutageTest {

    private static final AliasEnt SALES = entry("sales", "eve");
    private static final OwnDatabase CRM =
            new OwnDatabase(name -> Mono.just(SALES).filter(sales -> name.equals("sales")), Flux.just(SALES));
    private static final Duration TIMEOUT = Duration.ofMillis(200);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases aliases(String services, UnaryOperator<Aliases.Builder> settings) {
        return box.build(builder -> settings.apply(builder.services(services)
                .service("crm", CRM)
                .service("down", failing(new IOException("down")))
                .service("busy", failing(new AliasTryAgainException("busy")))));
    }

    /** As {@code Aliases.system()}, on a host whose /etc is the sandbox. */
    private Aliases system(UnaryOperator<Aliases.Builder> settings) {
        return box.keep(settings.apply(withClock(withEtc(Aliases.builder(), box.folder), box.clock::get))
                .build());
    }

    private static OwnDatabase failing(Exception failure) {
        return new OwnDatabase(name -> Mono.error(failure), Flux.error(failure));
    }

    private static void assertEveryQuestionFails(Aliases aliases, Class<? extends AliasException> type, String cause) {
        for (Publisher<?> question : List.of(
                aliases.byName("nobody"),
                aliases.expand("nobody"),
                aliases.reaching("eve"),
                aliases.entries().then(),
                aliases.status())) {
            StepVerifier.create(question)
                    .verifyErrorSatisfies(
                            error -> assertThat(error).isInstanceOf(type).hasMessageContaining(cause));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "files crm, no such file",
        "down crm, down",
        "busy crm, busy",
        "busy [UNAVAIL=continue] crm, busy",
        "crm ldpa, 'service \"ldpa\", which is not installed'",
        "ldpa crm, 'service \"ldpa\", which is not installed'",
        "db crm, since its module crashes"
    })
    void aServiceThatFailsIsAnError(String services, String cause) {
        assertEveryQuestionFails(aliases(services, builder -> builder.catchAll("sales")), AliasException.class, cause);
    }

    @ParameterizedTest
    @CsvSource({
        "files [UNAVAIL=continue] crm, files",
        "down [UNAVAIL=continue] busy [TRYAGAIN=continue] crm, down busy",
        "busy [!SUCCESS=continue] crm, busy",
        "absent [UNAVAIL=continue] crm, absent",
        "crm down [UNAVAIL=continue], down"
    })
    void aRuleOfTheLinePassesItByAndTheStatusSaysSo(String services, String passedBy) {
        Aliases aliases = aliases(services, same -> same);

        assertThat(String.join(" ", aliases.status().block().unavailable())).isEqualTo(passedBy);
        assertThat(aliases.byName("sales").block()).isEqualTo(SALES);
        assertThat(all(aliases.entries())).containsExactly(SALES);
    }

    @Test
    void theGlibcDialectPassesItByUnlessToldToFail() {
        String services = "absent down busy files crm";
        Aliases.Status status = aliases(services, builder -> builder.dialect(Dialect.GLIBC))
                .status()
                .block();

        assertThat(status.unavailable()).containsExactly("down", "busy", "files");
        assertThat(status.notInstalled()).containsExactly("absent");
        assertEveryQuestionFails(
                aliases(services, builder -> builder.dialect(Dialect.GLIBC).failOnOutage()),
                AliasUnavailableException.class,
                "down");
    }

    @Test
    void aSwitchThatWasNamedMustExist() {
        box.write("a: b\n");
        Path conf = box.folder.resolve("nswitch.conf");

        assertEveryQuestionFails(
                box.build(builder -> builder.nsswitchConf(conf)),
                AliasUnavailableException.class,
                conf + ": no such file");
        assertThat(box.build(builder -> builder.nsswitchConf(conf).dialect(Dialect.GLIBC))
                        .byName("a")
                        .block())
                .isEqualTo(entry("a", "b"));
    }

    @Test
    void aHostWithNoSwitchHasFilesUntilItHasHadOne() {
        box.write("a: b\n");
        Aliases aliases = system(same -> same);
        assertThat(aliases.byName("a").block()).isEqualTo(entry("a", "b"));
        box.write("nsswitch.conf", "aliases: files\n");
        box.passStalenessDeadline();
        assertThat(aliases.byName("a").block()).isEqualTo(entry("a", "b"));

        box.remove("nsswitch.conf");
        box.passStalenessDeadline();

        StepVerifier.create(aliases.byName("a")).verifyError(AliasUnavailableException.class);
    }

    @Test
    void whatTheHostNamesAndLacksIsPassedByAndLoggedOnce() {
        box.write("nsswitch.conf", "aliases: nisplus files db crm\n");
        Aliases aliases = system(builder -> builder.service("crm", CRM));

        List<String> log = logOf(() -> {
            for (int check = 0; check < 3; check++) {
                box.passStalenessDeadline();
                assertThat(all(aliases.entries())).containsExactly(SALES);
                assertThat(aliases.status().block().notInstalled()).containsExactly("nisplus", "files", "db");
            }
        });

        assertThat(log)
                .containsExactly(
                        "passing by service \"nisplus\", which is not installed",
                        "passing by service \"files\", which has no aliases file on this host",
                        "passing by service \"db\", which counts as not installed, since its module crashes on a hit");
    }

    @Test
    void theHostsFileCountsFromItsFirstAppearanceOn() {
        box.write("nsswitch.conf", "aliases: files crm\n");
        Aliases aliases = system(builder -> builder.service("crm", CRM));
        assertThat(aliases.byName("postmaster").block()).isNull();

        box.write("postmaster: bob\n");
        box.passStalenessDeadline();
        assertThat(all(aliases.expandAll(List.of("postmaster", "sales"))))
                .map(Destination::value)
                .containsExactly("bob", "eve");
        assertThat(aliases.status().block().notInstalled()).isEmpty();

        box.remove("aliases");
        box.passStalenessDeadline();
        assertEveryQuestionFails(aliases, AliasUnavailableException.class, "aliases: no such file");
    }

    @Test
    void aHostWithNoAliasesFileAndNoOtherServiceIsAnError() {
        box.write("nsswitch.conf", "aliases: files nisplus\n");

        assertEveryQuestionFails(system(same -> same), AliasUnavailableException.class, "aliases: no such file");
    }

    @Test
    void aServiceThatNeverAnswersIsCancelledAndTryAgain() {
        AtomicInteger open = new AtomicInteger();
        Flux<AliasEnt> silence = Flux.<AliasEnt>never()
                .doOnSubscribe(call -> open.incrementAndGet())
                .doOnCancel(open::decrementAndGet);
        UnaryOperator<Aliases.Builder> mute = builder ->
                builder.serviceTimeout(TIMEOUT).service("mute", new OwnDatabase(name -> silence.next(), silence));

        assertEveryQuestionFails(
                aliases("mute crm", mute), AliasTryAgainException.class, "service \"mute\" gave no answer in 200 ms");
        assertThat(aliases("mute [TRYAGAIN=continue] crm", mute).byName("sales").block())
                .isEqualTo(SALES);
        await().until(() -> open.get() == 0);
    }

    @Test
    void soIsOneThatBlocksTheThreadItIsCalledOn() {
        CountDownLatch released = new CountDownLatch(1);
        Mono<AliasEnt> blocking = Mono.fromCallable(() -> released.await(30, TimeUnit.SECONDS) ? null : SALES);
        UnaryOperator<Aliases.Builder> jdbc = builder ->
                builder.serviceTimeout(TIMEOUT).service("jdbc", new OwnDatabase(name -> blocking, blocking.flux()));
        try {
            StepVerifier.create(aliases("jdbc", jdbc).byName("a")).verifyError(AliasTryAgainException.class);
            StepVerifier.create(aliases("jdbc", jdbc).entries()).verifyError(AliasTryAgainException.class);
        } finally {
            released.countDown();
        }
    }

    @Test
    void theSilenceOfAListingCountsOnlyWhileThereIsDemand() {
        Aliases aliases = aliases(
                "stalls",
                builder -> builder.serviceTimeout(TIMEOUT)
                        .service(
                                "stalls",
                                new OwnDatabase(name -> Mono.empty(), Flux.concat(CRM.entries(), Flux.never()))));
        AliasCursor cursor = aliases.cursor();
        assertThat(cursor.next().block()).isEqualTo(SALES);

        StepVerifier.create(aliases.entries(), 1)
                .expectNext(SALES)
                .expectNoEvent(TIMEOUT.multipliedBy(3))
                .thenRequest(1)
                .verifyError(AliasTryAgainException.class);
        StepVerifier.create(cursor.next()).verifyError(AliasTryAgainException.class);
    }

    @Test
    void aSlowSubscriberIsNoSilenceOfTheService() {
        Aliases aliases = aliases(
                "two",
                builder -> builder.serviceTimeout(TIMEOUT)
                        .service("two", new OwnDatabase(name -> Mono.empty(), Flux.just(SALES, SALES))));

        assertThat(all(aliases.entries().doOnNext(entry -> LockSupport.parkNanos(2 * TIMEOUT.toNanos()))))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"'$ANSIBLE_VAULT;1.1;AES256\n6231336539\n', encrypted-file", "'# virtual\nroot ann\n', no-colon"})
    void aFileWithTextButNoAliasIsAnErrorThatTheCheckExplains(String text, String kind) {
        Aliases aliases = box.aliases(text);

        assertEveryQuestionFails(aliases, AliasUnavailableException.class, "no line with a name and a colon");
        assertThat(all(aliases.diagnostics())).map(Diagnostic::kind).containsExactly(kind);
        assertThat(all(box.build(builder -> builder.dialect(Dialect.GLIBC)).entries()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"error\": \"unauthorized\"}",
                "{\n  \"error\": \"unauthorized\"\n}\n",
                "[\n{\n\"error\": \"unauthorized\"\n}]\n",
                "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a2146\nsize 12345\n"
            })
    void soIsJsonOrAPointerToTheFile(String text) {
        Aliases aliases = box.aliases(text);

        assertEveryQuestionFails(aliases, AliasUnavailableException.class, "no line with a name and a colon");
        assertThat(all(aliases.diagnostics())).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nobody yet\n\n", "root:\n", " \"help desk\": ann\n", "a,b:ann\n", "{\nabuse: ann\n"})
    void aFileThatIsMeantToBeEmptyOrHasAnOddAliasIsNoError(String text) {
        StepVerifier.create(box.aliases(text).byName("root")).verifyComplete();
    }

    @Test
    void anEncryptedListIsNotTakenForUsers() {
        box.write("list", "$ANSIBLE_VAULT;1.1;AES256\n6231336539\n");

        StepVerifier.create(box.aliases("a: :include:list\n").expand("a"))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("is an Ansible Vault file"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFileThatVanishesAndReturnsIsLoggedOnceEach(boolean lists) {
        Aliases aliases = box.aliases("a: b\n");
        Runnable ask = () -> {
            box.passStalenessDeadline();
            Flux.from(lists ? aliases.entries() : aliases.byName("a"))
                    .onErrorComplete()
                    .repeat(2)
                    .blockLast();
        };

        List<String> log = logOf(() -> {
            ask.run();
            box.remove("aliases");
            ask.run();
            box.replace("a: b\n");
            ask.run();
        });

        assertThat(log)
                .containsExactly(
                        "outage of the aliases files: " + box.file + ": no such file",
                        "the outage of the aliases files is over");
    }

    @Test
    void eachOutageOfAServiceIsLoggedOnceAndAFlappingOneFloodsNoLog() {
        AtomicBoolean down = new AtomicBoolean();
        Mono<AliasEnt> answer = Mono.defer(() -> down.get() ? Mono.error(new IOException("down")) : Mono.empty());
        Aliases aliases = box.build(
                builder -> builder.services("crm").service("crm", new OwnDatabase(name -> answer, Flux.empty())));

        List<String> log = logOf(() -> {
            for (int flip = 0; flip < 100; flip++) {
                down.set(!down.get());
                aliases.byName("a").onErrorComplete().repeat(2).blockLast();
            }
        });

        assertThat(log)
                .hasSize(20)
                .startsWith(
                        "outage of service \"crm\": service \"crm\" failed: java.io.IOException: down",
                        "the outage of service \"crm\" is over")
                .endsWith("the outage of service \"crm\" is over; no more are logged for up to a minute");
    }
}
