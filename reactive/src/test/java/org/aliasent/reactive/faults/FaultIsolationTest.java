package org.aliasent.reactive.faults;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.Faults;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** A fault fails the calls that meet it, and no others. {@link FaultSweepTest} tries one fault at every place. */
@ExtendWith(FaultyDisk.class)
class FaultIsolationTest {

    private static final Duration TIMEOUT = Duration.ofMillis(200);
    private static final AliasEnt ROOT = entry("root", "ann");
    private static final AliasDatabase NOBODY = new OwnDatabase(name -> Mono.empty(), Flux.empty());

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases aliases(UnaryOperator<Aliases.Builder> settings) {
        return box.keep(settings.apply(Aliases.builder()
                        .file(box.file)
                        .maxStaleness(Duration.ZERO)
                        .serviceTimeout(TIMEOUT))
                .build());
    }

    private static void assertAllFail(Aliases aliases, Class<? extends AliasException> type, String words) {
        List.<Publisher<?>>of(aliases.byName("root"), aliases.expand("root"), aliases.entries(), aliases.status())
                .stream()
                .map(question -> StepVerifier.create(question)
                        .expectErrorSatisfies(
                                error -> assertThat(error).isInstanceOf(type).hasMessageContaining(words))
                        .verifyLater())
                .toList()
                .forEach(StepVerifier::verify);
    }

    @Test
    void theSwitchDoesNotPassByAFileThatIsOnlySlow() {
        box.write("root: ann\n");
        box.write(FaultyDisk.STAT_HANGS, "");
        Aliases slow = aliases(same -> same);

        assertAllFail(
                aliases(builder -> builder.services("files crm").service("crm", NOBODY)),
                AliasTryAgainException.class,
                "serviceTimeout");
        assertAllFail(
                aliases(builder ->
                        builder.services("slow crm").service("slow", slow).service("crm", NOBODY)),
                AliasTryAgainException.class,
                "serviceTimeout");
        box.remove(FaultyDisk.STAT_HANGS);
    }

    @Test
    void theSwitchDoesNotPassByAFileThatIsSlowToOpenBehindADatabaseThatWrapsItsErrors() {
        box.write("root: ann\n");
        box.write(FaultyDisk.OPEN_HANGS, "");
        Aliases slow = aliases(same -> same);
        OwnDatabase wrapper = new OwnDatabase(
                name -> slow.byName(name).onErrorMap(IllegalStateException::new),
                slow.entries().onErrorMap(IllegalStateException::new));

        assertAllFail(
                aliases(builder -> builder.dialect(Dialect.GLIBC)
                        .serviceTimeout(Sandbox.PATIENCE)
                        .services("slow crm")
                        .service("slow", wrapper)
                        .service("crm", NOBODY)),
                AliasUnavailableException.class,
                "service \"slow\" failed");
        box.remove(FaultyDisk.OPEN_HANGS);
    }

    @Test
    void aRuleOfTheLineDoesPassASlowFileBy() {
        assertIsPassedByWhileSlow("files");
        assertIsPassedByWhileSlow("inner");
    }

    private void assertIsPassedByWhileSlow(String service) {
        box.write("root: ann\n");
        box.write(FaultyDisk.STAT_HANGS, "");
        Aliases aliases =
                aliases(builder -> builder.serviceTimeout(service.equals("files") ? TIMEOUT : Sandbox.PATIENCE)
                        .services(service + " [TRYAGAIN=continue] crm")
                        .service("inner", aliases(same -> same))
                        .service("crm", new OwnDatabase(name -> Mono.just(ROOT), Flux.just(ROOT))));

        StepVerifier.create(aliases.byName("root").concatWith(aliases.entries()))
                .expectNext(ROOT, ROOT)
                .verifyComplete();
        assertThat(aliases.status().block().unavailable()).containsExactly(service);
        box.remove(FaultyDisk.STAT_HANGS);
    }

    @Test
    void theSwitchDoesNotPassByAFileThatKeepsChanging() {
        box.write("root: ann\n");
        AtomicInteger saves = new AtomicInteger();
        ThreadLocal<Boolean> saving = ThreadLocal.withInitial(() -> false);

        try (Faults rewrites = new Faults(box.folder, call -> {
            if (call.equals("newByteChannel") && !saving.get()) {
                saving.set(true);
                box.write("root: ann\n" + "#".repeat(saves.incrementAndGet()));
                saving.set(false);
            }
            return null;
        })) {
            for (Aliases aliases : beforeNobodyDirectlyAndAsAService()) {
                StepVerifier.create(aliases.byName("root")).verifyError(AliasTryAgainException.class);
            }
        }
    }

    @Test
    void theSwitchDoesNotPassByAFileWhoseReadingMeetsAnError() {
        box.write("root: ann\n");

        try (Faults broken =
                new Faults(box.folder, call -> call.endsWith("Channel") ? new StackOverflowError() : null)) {
            for (Aliases aliases : beforeNobodyDirectlyAndAsAService()) {
                assertAllFail(aliases, AliasUnavailableException.class, "StackOverflowError");
            }
        }
    }

    private List<Aliases> beforeNobodyDirectlyAndAsAService() {
        return Stream.of("files crm", "inner crm")
                .map(services -> aliases(builder -> builder.services(services)
                        .service("inner", aliases(inner -> inner.serviceTimeout(Sandbox.PATIENCE)))
                        .service("crm", NOBODY)
                        .serviceTimeout(Sandbox.PATIENCE)))
                .toList();
    }

    @Test
    @Tag("thorough")
    void aPauseOfTheWholeProcessIsNoHang() {
        box.write("root: ann\n");
        long self = ProcessHandle.current().pid();
        Aliases aliases = aliases(builder -> builder.serviceTimeout(Duration.ofMillis(400)));
        all(aliases.entries());

        for (Publisher<AliasEnt> question : List.of(aliases.byName("root"), aliases.entries())) {
            AtomicBoolean paused = new AtomicBoolean();
            try (Faults pause = new Faults(box.folder, call -> {
                if (call.equals("readIntoNativeBuffer") && !paused.getAndSet(true)) {
                    // The call goes on a little after the pause, so that a timer that is overdue fires first.
                    new ProcessBuilder("sh", "-c", "kill -STOP $0; sleep 0.6; kill -CONT $0; sleep 0.05", "" + self)
                            .start()
                            .waitFor();
                }
                return null;
            })) {
                StepVerifier.create(question).expectNext(ROOT).verifyComplete();
            }
            assertThat(paused).isTrue();
        }
    }

    @Test
    void anErrorFromALogHandlerFailsOneCall() {
        box.write("root: ann\nbad line\n");
        AtomicInteger calls = new AtomicInteger();
        AliasDatabase down = new OwnDatabase(
                name -> (calls.incrementAndGet() == 1
                                ? Mono.<AliasEnt>error(new IOException("down"))
                                : Mono.<AliasEnt>empty())
                        .subscribeOn(Schedulers.fromExecutor(task -> new Thread(task).start())),
                Flux.empty());
        Logger log = Logger.getLogger("org.aliasent");

        for (Aliases aliases : List.of(
                aliases(same -> same),
                aliases(builder -> builder.file(box.write("clean", "root: ann\n"))
                        .services("down files")
                        .service("down", down)))) {
            log.setFilter(logged -> {
                throw new StackOverflowError();
            });
            try {
                StepVerifier.create(aliases.byName("root"))
                        .verifyErrorSatisfies(error -> assertThat(error)
                                .isInstanceOf(AliasUnavailableException.class)
                                .hasRootCauseInstanceOf(StackOverflowError.class));
            } finally {
                log.setFilter(null);
            }

            assertThat(aliases.byName("root").block(Sandbox.PATIENCE)).isEqualTo(ROOT);
            assertThat(aliases.status().block(Sandbox.PATIENCE).aliases()).isOne();
        }
    }

    @Test
    void loggingThatIsBrokenForGoodFailsNoCall() {
        box.write("root: ann\nbad line\n");
        Logger log = Logger.getLogger("org.aliasent");
        log.setFilter(logged -> {
            throw new NoClassDefFoundError("Could not initialize class sun.util.calendar.ZoneInfoFile");
        });
        try {
            assertThat(aliases(same -> same).byName("root").block(Sandbox.PATIENCE))
                    .isEqualTo(ROOT);
        } finally {
            log.setFilter(null);
        }
    }

    @Test
    void whileNoThreadCanStartCallsFailAndThenTheyAreRight() {
        box.write("root: ann\n");
        box.awaitNoThreadOfOurs();
        Aliases aliases = aliases(builder -> builder.services("files crm").service("crm", NOBODY));

        try (Faults full = new Faults(box.folder, call -> call.equals(Faults.START) ? Faults.noMoreThreads() : null)) {
            assertAllFail(aliases, AliasUnavailableException.class, "unable to create native thread");
        }

        assertThat(aliases.byName("root").block(Sandbox.PATIENCE)).isEqualTo(ROOT);
        assertThat(all(aliases.entries())).containsExactly(ROOT);
        assertThat(aliases.status().block(Sandbox.PATIENCE).aliases()).isOne();
    }

    @Test
    void callsThatNeverReturnDoNotOutlastTheLineThatNamedTheirInclude() {
        box.write("root: ann\nteam: :include:" + box.write("lost/list", "bob\n") + "\n");
        box.write("lost/" + FaultyDisk.STAT_HANGS, "");
        Aliases aliases = aliases(builder -> builder.serviceTimeout(Duration.ofMillis(100)));
        for (int call = 0; call < 6; call++) {
            assertAllFail(aliases, AliasTryAgainException.class, "lost/list");
        }

        box.replace("root: ann\n");

        assertThat(aliases.byName("root").block()).isEqualTo(ROOT);
        assertThat(all(aliases.entries())).containsExactly(ROOT);
        box.remove("lost/" + FaultyDisk.STAT_HANGS);
    }

    @Test
    @Tag("thorough")
    void aFileWhoseCallsNeverReturnIsTriedAgainEverMoreRarely() {
        box.write("root: ann\n");
        Aliases aliases = aliases(builder -> builder.serviceTimeout(Duration.ofMillis(20)));
        CountDownLatch never = new CountDownLatch(1);
        AtomicInteger hung = new AtomicInteger();

        try (Faults lost = new Faults(box.folder, call -> {
            if (call.equals("readAttributes")) {
                hung.incrementAndGet();
                never.await();
            }
            return null;
        })) {
            long start = System.nanoTime();
            while (hung.get() < 8) {
                StepVerifier.create(aliases.byName("root")).verifyError(AliasTryAgainException.class);
                assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Sandbox.PATIENCE);
            }
            // Eight timeouts, and waits of one, two, four and eight more.
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(20 * (8 + 15)));
        }

        await().ignoreExceptions()
                .until(() -> ROOT.equals(aliases.byName("root").block()));
        never.countDown();
    }

    @Test
    @Tag("thorough")
    void theThreadsThatLostMountsHoldAreBounded() {
        box.write("lost/" + FaultyDisk.STAT_HANGS, "");
        box.awaitNoThreadOfOurs();
        Aliases aliases = aliases(builder -> builder.serviceTimeout(Duration.ofMillis(10)));

        for (int list = 0; list < 30; list++) {
            box.replace("root: :include:lost/" + list + "\n");
            Flux.range(0, 4)
                    .flatMap(each -> aliases.diagnostics().onErrorComplete(AliasTryAgainException.class))
                    .blockLast();
        }

        assertThat(Thread.getAllStackTraces().values())
                .filteredOn(
                        stack -> stack.length > 0 && stack[0].getMethodName().startsWith("stat"))
                .hasSizeBetween(30, 68 + 5 * Runtime.getRuntime().availableProcessors());
        box.remove("lost/" + FaultyDisk.STAT_HANGS);
        box.replace("root: ann\n");
        await().ignoreExceptions()
                .until(() -> ROOT.equals(aliases.byName("root").block()));
    }

    @Test
    void aBurstOfCallsThatNeverReturnCostsOneWait() {
        box.write("root: ann\n");
        Watchdog watchdog = new Watchdog(Duration.ofMillis(50));
        Watchdog.Call stat = new Watchdog.Call(Object.class, box.file);
        AtomicInteger hung = new AtomicInteger();
        for (int call = 0; call < 64; call++) {
            watchdog.watch(stat, () -> 0, hung::incrementAndGet);
        }
        await().until(() -> hung.get() == 64);

        await().ignoreExceptions().untilAsserted(() -> watchdog.admit(stat));

        watchdog.onReturn(stat);
        assertThatNoException().isThrownBy(() -> watchdog.admit(stat));
    }

    @Test
    @Tag("thorough")
    void opensThatHangDoNotFailALookupThatNeedsOnlyAStat() {
        box.write("root: ann\n");
        Aliases aliases = aliases(same -> same);
        // A file that was only just written is read again at each check.
        await().pollDelay(Duration.ofMillis(50))
                .until(() -> ROOT.equals(aliases.byName("root").block()));
        box.write(FaultyDisk.OPEN_HANGS, "");

        assertThat(all(Flux.range(0, 8).flatMap(each -> aliases.entries().materialize())))
                .allMatch(Signal::isOnError);

        assertThat(aliases.byName("root").block()).isEqualTo(ROOT);
        box.remove(FaultyDisk.OPEN_HANGS);
    }

    @Test
    void anAliasesDoesNotNoticeThatAnotherHangsInVertx() {
        box.write("root: ann\n");
        Path file = box.write("lost/aliases", "root: ann\n");
        Aliases healthy = aliases(builder -> builder.serviceTimeout(Duration.ofHours(1)));
        Aliases lost = aliases(builder -> builder.file(file).serviceTimeout(Duration.ofHours(1)));
        assertThat(all(healthy.entries())).containsExactly(ROOT);
        box.write("lost/" + FaultyDisk.OPEN_HANGS, "");
        int listings = Runtime.getRuntime().availableProcessors() + 2;
        CompletableFuture<Long> waiting =
                Flux.range(0, listings).flatMap(each -> lost.entries()).count().toFuture();
        await().until(() -> Thread.getAllStackTraces().values().stream()
                        .filter(stack ->
                                stack.length > 0 && stack[0].getMethodName().startsWith("open"))
                        .count()
                >= 2);

        assertThat(healthy.entries().blockLast(Duration.ofSeconds(10))).isEqualTo(ROOT);

        box.remove("lost/" + FaultyDisk.OPEN_HANGS);
        assertThat(waiting).succeedsWithin(Sandbox.PATIENCE).isEqualTo((long) listings);
    }
}
