package org.aliasent.reactive.faults;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.threadsNamed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.Faults;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;

/** The process runs out of descriptors or threads for a while. */
@ExtendWith(FaultyDisk.class)
@Tag("thorough")
class ResourceShortageTest {

    private static final AliasEnt ROOT = entry("root", "ann");
    private static final String NO_DESCRIPTOR = "Too many open files";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void aCallThatFindsNoDescriptorSaysSoAndTheNextIsRight() throws Exception {
        warmUp();
        // This loads the classes for the failure, each of which needs a descriptor too.
        aFileThatFindsNoDescriptorIsNotPassedByTheSwitch();
        Aliases aliases = box.keep(Aliases.file(box.file));

        assertNamesTheCause(withFreeDescriptors(0, aliases.byName("root")));
        assertThat(aliases.byName("root").block(Sandbox.PATIENCE)).isEqualTo(ROOT);
    }

    @Test
    void anIncludeThatFindsNoDescriptorFailsTheCallAndIsNotLeftOut() {
        box.write("team: :include:" + box.write("lists/team", "bob\n") + "\n");
        for (Dialect dialect : Dialect.values()) {
            Aliases aliases = box.keep(Aliases.builder()
                    .file(box.file)
                    .dialect(dialect)
                    .services("files crm")
                    .service("crm", new OwnDatabase(name -> Mono.empty(), Flux.empty()))
                    .build());

            try (Faults none = noDescriptorForLists(new AtomicInteger())) {
                assertNamesTheCause(aliases.byName("team").materialize().block(Sandbox.PATIENCE));
                StepVerifier.create(aliases.entries()).verifyError(AliasUnavailableException.class);
            }

            assertThat(aliases.byName("team").block(Sandbox.PATIENCE)).isEqualTo(entry("team", "bob"));
        }
    }

    @Test
    void aFileThatFindsNoDescriptorIsNotPassedByTheSwitch() {
        assertNotPassedBy("files crm");
    }

    @Test
    void anotherAliasesThatFindsNoDescriptorIsNotPassedByTheSwitch() {
        assertNotPassedBy("inner crm");
    }

    @Test
    void anotherAliasesWhoseVertxCannotStartIsNotPassedByTheSwitch() {
        warmUp();
        Aliases aliases = under("inner crm");

        try (Faults none = noVertx()) {
            for (Publisher<?> call : List.of(aliases.entries(), aliases.reaching("ann"))) {
                StepVerifier.create(call)
                        .verifyErrorSatisfies(failure -> assertThat(failure)
                                .isInstanceOf(AliasUnavailableException.class)
                                .hasMessageContaining("Vert.x cannot start"));
            }
        }

        assertThat(all(aliases.entries())).containsExactly(ROOT);
    }

    @Test
    void aServiceOfTheUsersIsPassedByWhateverItBlames() {
        Mono<AliasEnt> down = Mono.error(new AliasUnavailableException("down", null, new IOException(NO_DESCRIPTOR)));
        Aliases aliases = box.keep(Aliases.builder()
                .file(box.write("root: ann\n"))
                .dialect(Dialect.GLIBC)
                .services("crm files")
                .service("crm", new OwnDatabase(name -> down, down.flux()))
                .build());

        assertThat(aliases.byName("root").block(Sandbox.PATIENCE)).isEqualTo(ROOT);
    }

    private Aliases under(String services) {
        Path file = box.write("lists/aliases", "root: ann\n");
        return box.keep(Aliases.builder()
                .file(file)
                .services(services)
                .service("inner", box.keep(Aliases.file(file)))
                .service("crm", new OwnDatabase(name -> Mono.empty(), Flux.empty()))
                .build());
    }

    private void assertNotPassedBy(String services) {
        Aliases aliases = under(services);

        try (Faults none = noDescriptorForLists(new AtomicInteger())) {
            for (Publisher<?> call : List.of(aliases.byName("root"), aliases.expand("root"), aliases.entries())) {
                assertNamesTheCause(Flux.from(call).materialize().blockFirst(Sandbox.PATIENCE));
            }
        }

        assertThat(aliases.byName("root").block(Sandbox.PATIENCE)).isEqualTo(ROOT);
    }

    @Test
    void changesWaitOutALackOfDescriptors() {
        String team = "team: :include:" + box.write("lists/team", "bob\n") + "\n";
        box.write(team);
        List<Object> seen = watch();
        AtomicInteger refused = new AtomicInteger();

        try (Faults none = noDescriptorForLists(refused)) {
            box.replace(team + "root: ann\n");
            await().until(() -> refused.get() > 2);
        }

        await().untilAsserted(() -> assertThat(seen).containsExactly(new AliasChange.Added(ROOT)));
    }

    @Test
    void shortLivedInstancesReuseOneVertxWhileAnotherIsOpen() {
        warmUp();
        box.keep(Aliases.file(box.file));

        assertThat(startsOfVertxForTenShortLivedInstances()).isBetween(1, 5);
    }

    /** One if it is reused, but a busy machine may let it go idle now and then. */
    private int startsOfVertxForTenShortLivedInstances() {
        AtomicInteger starts = new AtomicInteger();
        try (Faults counted = new Faults(box.folder, call -> {
            starts.addAndGet(isStartOfAVertx(call) ? 1 : 0);
            return null;
        })) {
            for (int instance = 0; instance < 10; instance++) {
                try (Aliases aliases = Aliases.file(box.file)) {
                    assertThat(all(aliases.entries())).containsExactly(ROOT);
                }
                LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            }
        }
        return starts.get();
    }

    private Faults noVertx() {
        return new Faults(
                box.folder,
                call -> isStartOfAVertx(call)
                        ? new IllegalStateException("failed to create a child event loop")
                        : null);
    }

    private static boolean isStartOfAVertx(String call) {
        return call.equals(Faults.START) && isInside("BlockedThreadChecker");
    }

    private static boolean isInside(String className) {
        return Stream.of(new Throwable().getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(className));
    }

    /** The bad line loads the classes for an error. They are files here, which need a descriptor too. */
    private void warmUp() {
        box.write("root: ann\nbad line\n");
        try (Aliases aliases = Aliases.file(box.file)) {
            assertThat(all(aliases.entries())).containsExactly(ROOT);
            assertThat(aliases.byName("root").block()).isEqualTo(ROOT);
        }
        // Also that of an earlier test, which would serve the next listing in place of a new one.
        await().until(() -> vertxInstancesOfOurs() == 0);
    }

    /** Each has one such thread, and so has the sandbox's. */
    private static long vertxInstancesOfOurs() {
        return threadsNamed("vertx-blocked-thread-checker") - 1;
    }

    /** The changes from now on, and the error if there is one. */
    private List<Object> watch() {
        List<Object> seen = new CopyOnWriteArrayList<>();
        box.keep(Aliases.builder().file(box.file).maxStaleness(Duration.ZERO).build())
                .entriesThenChanges()
                .subscribe(seen::add, seen::add);
        await().until(() -> !seen.isEmpty());
        seen.clear();
        return seen;
    }

    private Faults noDescriptorForLists(AtomicInteger refused) {
        return new Faults(box.folder.resolve("lists"), call -> {
            if (!call.endsWith("Channel")) {
                return null;
            }
            refused.incrementAndGet();
            return new FileSystemException("team", null, NO_DESCRIPTOR);
        });
    }

    private static void assertNamesTheCause(Signal<?> outcome) {
        assertThat(outcome.getThrowable())
                .isInstanceOf(AliasUnavailableException.class)
                .hasMessageContaining(NO_DESCRIPTOR);
    }

    private static <T> Signal<T> withFreeDescriptors(int free, Mono<T> call) throws Exception {
        Mono<Signal<T>> outcome = call.materialize();
        Deque<Closeable> held = new ArrayDeque<>();
        limitDescriptorsTo("500");
        try {
            takeEveryDescriptor(held);
            for (int given = 0; given < free; given++) {
                held.pop().close();
            }
            return outcome.block(Sandbox.PATIENCE);
        } finally {
            giveBack(held);
        }
    }

    private static void takeEveryDescriptor(Deque<Closeable> held) {
        try {
            while (true) {
                held.push(new FileInputStream("/dev/null"));
            }
        } catch (IOException noMore) {
            // That was the aim.
        }
    }

    private static void giveBack(Deque<Closeable> held) throws Exception {
        for (Closeable each : held) {
            each.close();
        }
        limitDescriptorsTo("$(ulimit -Hn)");
    }

    private static void limitDescriptorsTo(String count) throws Exception {
        String command = "prlimit --pid " + ProcessHandle.current().pid() + " --nofile=" + count + ":";
        Process prlimit = new ProcessBuilder("sh", "-c", command).inheritIO().start();
        assertThat(prlimit.waitFor()).isZero();
    }
}
