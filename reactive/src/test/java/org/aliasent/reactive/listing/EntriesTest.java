package org.aliasent.reactive.listing;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.test.StepVerifier;

class EntriesTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void opensAtSubscriptionAndEmitsOnlyWhatIsAskedFor() {
        Flux<AliasEnt> entries = box.build(builder -> builder).entries();
        box.write("a: 1\nb: 2\nc: 3\n");

        StepVerifier.create(entries, 1)
                .expectNext(entry("a", "1"))
                .expectNoEvent(Duration.ofMillis(50))
                .thenRequest(2)
                .expectNext(entry("b", "2"), entry("c", "3"))
                .verifyComplete();
    }

    @Test
    void readsOnlyALittleAheadOfDemandAndClosesOnCancel() throws IOException {
        Aliases aliases = box.aliases(numbered(600_000));
        aliases.entries().blockFirst();
        box.awaitNothingOpen();
        long before = Sandbox.bytesRead();

        StepVerifier.create(aliases.entries(), 1)
                .expectNextCount(1)
                .expectNoEvent(Duration.ofMillis(300))
                .then(() -> assertThat(box.openFiles()).isOne())
                .thenCancel()
                .verify();

        assertThat(Sandbox.bytesRead() - before).isLessThan(Files.size(box.file) / 5);
    }

    @Test
    void thousandsOfCancelsAtRandomMomentsLeaveNothingOpen() {
        Aliases aliases = box.aliases(numbered(20_000));
        Random random = new Random(1);
        List<Throwable> dropped = new CopyOnWriteArrayList<>();
        Hooks.onErrorDropped(dropped::add);
        try {
            for (int round = 0; round < Share.of(1000, 3000); round++) {
                Disposable listing = aliases.entries().subscribe();
                LockSupport.parkNanos(random.nextInt(1 << random.nextInt(1, 22)));
                listing.dispose();
            }
            box.awaitNothingOpen();
            await().until(() -> box.vertx().deploymentIDs().isEmpty());
        } finally {
            Hooks.resetOnErrorDropped();
        }
        assertThat(dropped).isEmpty();
    }

    @Test
    void aLimitErrorComesAfterTheEntriesBeforeIt() {
        box.write("a: 1\nb: 2\nbig: " + "x".repeat(100) + "\nc: 3\n");

        StepVerifier.create(box.build(builder -> builder.maxEntryBytes(50)).entries(), 0)
                .thenAwait(Duration.ofMillis(100))
                .thenRequest(3)
                .expectNextCount(2)
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(AliasLimitException.class)
                        .hasMessageContainingAll(box.file + ":3:", "\"big\"", "50 bytes", "maxEntryBytes"));
    }

    @ParameterizedTest
    @CsvSource({
        "missing, no such file",
        "folder, is a folder",
        "binary, is a binary file",
        "fifo, not a regular file",
        "/dev/zero, not a regular file",
        "binary/below, cannot be reached"
    })
    void badInputIsAnErrorThatNamesThePathAndTheCause(String name, String cause) throws Exception {
        Files.createDirectory(box.folder.resolve("folder"));
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);
        Files.write(box.folder.resolve("binary"), noise);
        assertThat(new ProcessBuilder("mkfifo", box.folder + "/fifo").start().waitFor())
                .isZero();
        Path path = box.folder.resolve(name);
        Aliases aliases = box.build(builder -> builder.file(path));

        for (Publisher<?> use : List.of(
                aliases.entries(),
                aliases.byName("a"),
                aliases.cursor().next(),
                aliases.expand("a"),
                aliases.diagnostics(),
                aliases.changes())) {
            StepVerifier.create(use)
                    .verifyErrorSatisfies(error -> assertThat(error)
                            .hasMessageContainingAll(path.toString(), cause)
                            .isInstanceOfSatisfying(
                                    AliasUnavailableException.class,
                                    unavailable ->
                                            assertThat(unavailable.path()).isEqualTo(path)));
        }
        assertThat(box.folder.resolve("missing")).doesNotExist();
    }

    @Test
    void aFileThatCannotBeOpenedIsAnError() {
        // Write-only even for root.
        StepVerifier.create(box.build(builder -> builder.file(Path.of("/proc/sys/vm/drop_caches")))
                        .entries())
                .verifyErrorMessage("/proc/sys/vm/drop_caches: permission denied");
    }

    @Test
    void aMissingRelativePathIsNotTakenFromTheClassPath() {
        assertThat(getClass().getResource("/cases.json")).isNotNull();

        StepVerifier.create(box.build(builder -> builder.file(Path.of("cases.json")))
                        .entries())
                .verifyError(AliasUnavailableException.class);
    }

    @Test
    void theNullDeviceIsEmpty() {
        StepVerifier.create(
                        box.build(builder -> builder.file(Path.of("/dev/null"))).entries())
                .verifyComplete();
    }

    @ParameterizedTest
    @ValueSource(ints = {4095, 4096, 65_535, 65_536, 65_537, 196_608})
    void aFileThatEndsAtAChunksEdgeIsWhole(int size) throws IOException {
        box.write("#" + "x".repeat(size - 6) + "\na: b");
        // Or a file that ends in mid-line at a block would look half written.
        Files.setLastModifiedTime(box.file, FileTime.fromMillis(0));

        assertThat(all(box.build(same -> same).entries())).containsExactly(entry("a", "b"));
    }

    @Test
    void aCursorWalksRewindsAndCloses() {
        AliasCursor cursor = box.aliases(numbered(100_000)).cursor();

        assertThat(all(cursor.next().repeat(2)).get(2).name()).isEqualTo("alias-2");
        assertThat(cursor.rewind().then(cursor.next()).block().name()).isEqualTo("alias-0");
        assertThat(cursor.next().repeat(100_010).count().block()).isEqualTo(99_999);
        assertThat(cursor.close().then(cursor.next()).block().name()).isEqualTo("alias-0");
        cursor.close().block();
    }
}
