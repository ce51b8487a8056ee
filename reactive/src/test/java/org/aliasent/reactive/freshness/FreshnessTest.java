package org.aliasent.reactive.freshness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.HiddenSettings.onTheRealClock;
import static org.aliasent.reactive.HiddenSettings.withClock;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.logOf;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class FreshnessTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases aliases;

    @BeforeEach
    void load() {
        aliases = box.aliases("a: old\n");
        assertThat(members()).containsExactly("old");
    }

    private List<String> members() {
        return aliases.byName("a").block(Sandbox.PATIENCE).members();
    }

    private List<String> membersAfterDeadline() {
        box.passStalenessDeadline();
        return members();
    }

    /** Lets the time stamps age, so that only a changed stamp makes a check read again. */
    private void settle() throws InterruptedException {
        Thread.sleep(60);
        membersAfterDeadline();
    }

    @Test
    void seesAnEditInPlaceWithTheSameSizeAndARestoredTime() throws Exception {
        settle();
        FileTime modified = Files.getLastModifiedTime(box.file);
        Files.setLastModifiedTime(box.write("a: new\n"), modified);

        assertThat(members()).containsExactly("old");
        assertThat(membersAfterDeadline()).containsExactly("new");
    }

    @Test
    void zeroStalenessSeesEveryRenameAtOnce() {
        aliases = box.build(builder -> onTheRealClock(builder.maxStaleness(Duration.ZERO)));

        for (int version = 100; version < 300; version++) {
            box.replace("a: " + version);
            assertThat(members()).containsExactly(String.valueOf(version));
        }
    }

    @Test
    void seesASymlinkSwapAsKubernetesDoesIt() throws Exception {
        box.write("..v1/aliases", "a: one\n");
        box.write("..v2/aliases", "a: two\n");
        Path data = Files.createSymbolicLink(box.folder.resolve("..data"), Path.of("..v1"));
        Files.delete(box.file);
        Files.createSymbolicLink(box.file, Path.of("..data/aliases"));
        settle();
        assertThat(members()).containsExactly("one");

        Files.move(
                Files.createSymbolicLink(box.folder.resolve("..new"), Path.of("..v2")),
                data,
                StandardCopyOption.ATOMIC_MOVE);

        assertThat(membersAfterDeadline()).containsExactly("two");
    }

    @Test
    void failsWhileTheFileIsGoneAndRecoversWhenItIsBack() throws IOException {
        Files.delete(box.file);
        box.passStalenessDeadline();
        StepVerifier.create(aliases.byName("a")).verifyError(AliasUnavailableException.class);

        box.write("a: back\n");

        assertThat(members()).containsExactly("back");
    }

    @Test
    void waitsForAFileThatIsGoneForAMoment() throws IOException {
        Files.delete(box.file);
        box.passStalenessDeadline();

        StepVerifier.create(aliases.byName("a"))
                .thenAwait(Duration.ofMillis(50))
                .then(() -> box.replace("a: saved\n"))
                .expectNext(entry("a", "saved"))
                .verifyComplete();
    }

    @ParameterizedTest
    @CsvSource({"aliases, true", "aliases, false", "nsswitch.conf, true", "nsswitch.conf, false"})
    void aLookupInTheMiddleOfASaveWaitsForItsEnd(String name, boolean recreated) throws IOException {
        Path conf = box.write("nsswitch.conf", "aliases: files own\n");
        OwnDatabase own =
                new OwnDatabase(key -> key.equals("far") ? Mono.just(entry("far", "x")) : Mono.empty(), Flux.empty());
        aliases = box.build(builder -> builder.nsswitchConf(conf).service("own", own));
        Mono<Long> hits = Flux.merge(aliases.byName("a"), aliases.byName("far")).count();
        String text = Files.readString(box.folder.resolve(name));
        long found;
        Duration gap;
        // A save that a busy machine stretched beyond the grace shows nothing, so it is made again.
        do {
            box.passStalenessDeadline();
            assertThat(hits.block()).isEqualTo(2);
            Instant start = Instant.now();
            if (recreated) {
                Files.move(box.folder.resolve(name), box.folder.resolve("backup"), StandardCopyOption.ATOMIC_MOVE);
            }
            box.write(name, "");
            box.passStalenessDeadline();
            CompletableFuture<Long> answer = hits.toFuture();
            LockSupport.parkNanos(8_000_000);
            box.write(name, text);
            gap = Duration.between(start, Instant.now());
            found = answer.join();
        } while (gap.toMillis() > 35);

        assertThat(found).isEqualTo(2);
    }

    @Test
    void seesAnIncludeAppearChangeAndBeSaved() throws Exception {
        box.replace("a: :include:list\n");
        settle();
        assertThat(members()).containsExactly(":include:list");

        box.write("list", "first\n");
        assertThat(membersAfterDeadline()).containsExactly("first");
        settle();
        Path list = box.write("list", "other\n");
        assertThat(membersAfterDeadline()).containsExactly("other");

        Files.delete(list);
        box.passStalenessDeadline();
        StepVerifier.create(aliases.byName("a"))
                .thenAwait(Duration.ofMillis(50))
                .then(() -> box.write("list", "saved\n"))
                .expectNext(entry("a", "saved"))
                .verifyComplete();
    }

    @Test
    void aBusyCallerIsAnsweredAtOnceWhileTheCheckRunsAhead() {
        box.replace("a: new\n");
        box.clock.addAndGet(Duration.ofMillis(600).toNanos());

        assertThat(aliases.byName("a").toFuture()).isDone();
        await().untilAsserted(() -> assertThat(aliases.byName("a").toFuture()).isCompletedWithValue(entry("a", "new")));
    }

    @Test
    void anIdleInstanceDoesNotLookAtTheFile() {
        AtomicInteger clockReads = new AtomicInteger();
        aliases = box.build(builder -> withClock(
                builder.maxStaleness(Duration.ofMillis(10)), () -> clockReads.incrementAndGet() + System.nanoTime()));
        Disposable watching = aliases.changes().subscribe();
        // Every check starts by reading the clock.
        await().until(() -> clockReads.get() > 10);

        watching.dispose();

        await().during(Duration.ofMillis(200)).until(() -> clockReads.getAndSet(0) == 0);
    }

    @Test
    void aListingKeepsItsVersionAcrossARename() {
        box.replace(numbered(300_000));

        StepVerifier.create(aliases.entries(), 1)
                .expectNextCount(1)
                .then(() -> box.replace("z: z\n"))
                .thenRequest(Long.MAX_VALUE)
                .expectNextCount(299_999)
                .verifyComplete();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aListingFailsRatherThanMixVersions(boolean inPlace) {
        box.write("list", "x\n");
        String text = numbered(300_000) + "last: :include:list\n";
        box.replace(text);
        Consumer<String> save = inPlace ? box::write : box::replace;

        StepVerifier.create(aliases.entries(), 1)
                .expectNextCount(1)
                .then(() -> save.accept(text.replace("alias", "other")))
                .thenRequest(Long.MAX_VALUE)
                .thenConsumeWhile(entry -> entry.name().startsWith("alias"))
                .verifyError(AliasTryAgainException.class);
    }

    /** A stalled listing has read its last chunk at one of these sizes, and ext4 gives a free inode to the next file. */
    @ParameterizedTest
    @ValueSource(ints = {10_000, 20_000, 40_000})
    void aLaterFileWithTheSameInodeIsNotTakenForARewrite(int count) {
        box.replace(numbered(count));

        for (int saves = 2; saves <= 3; saves++) {
            int times = saves;
            StepVerifier.create(aliases.entries(), 1)
                    .expectNextCount(1)
                    .thenAwait(Duration.ofMillis(100))
                    .then(() -> IntStream.range(0, times).forEach(save -> box.replace(numbered(count))))
                    .thenRequest(Long.MAX_VALUE)
                    .expectNextCount(count - 1)
                    .verifyComplete();
        }
    }

    @Test
    void aListingOfManyIncludesFailsIfAnEarlyOneChangesBeforeALateOneIsRead() {
        String members = lines(1000, number -> "member-" + number + "@example.org");
        box.replace(lines(400, number -> "a" + number + ": :include:" + box.write("list" + number, members)));

        StepVerifier.create(aliases.entries(), 1)
                .expectNextCount(1)
                .then(() -> box.replace("list0", "other\n"))
                .thenRequest(Long.MAX_VALUE)
                .thenConsumeWhile(entry -> true)
                .verifyError(AliasTryAgainException.class);
    }

    @Test
    void aFileThatChangesDuringALoadIsReadAgain() throws IOException {
        box.replace(numbered(1_000_000));
        box.passStalenessDeadline();
        CompletableFuture<AliasEnt> answer = aliases.byName("a").toFuture();
        while (box.openFiles() == 0 && !answer.isDone()) {
            Thread.onSpinWait();
        }

        try (RandomAccessFile inPlace = new RandomAccessFile(box.file.toFile(), "rw")) {
            inPlace.write("a: new\n#".getBytes(UTF_8));
        }

        assertThat(answer.join()).isEqualTo(entry("a", "new"));
    }

    /** A descriptor's link holds on to the old file just as a bind mount does, and needs no root. */
    @ParameterizedTest
    @ValueSource(strings = {"aliases", "list", "nsswitch.conf"})
    void aFileThatWasReplacedBehindItsMountIsReportedAndLoggedOnce(String mounted) throws IOException {
        box.write("a: :include:" + box.write("list", "ann\n") + "\n");
        Path conf = box.write("nsswitch.conf", "aliases: files\n");
        Path onHost = Files.move(box.folder.resolve(mounted), box.folder.resolve("on-host"));
        try (FileChannel mount = FileChannel.open(onHost)) {
            Files.createSymbolicLink(box.folder.resolve(mounted), descriptorOf(onHost));
            Aliases aliases = box.build(builder -> builder.nsswitchConf(conf));
            assertThat(aliases.byName("a").block()).isEqualTo(entry("a", "ann"));
            assertThat(all(aliases.diagnostics())).isEmpty();

            box.replace("on-host", "");
            List<String> log = logOf(() -> {
                for (int check = 0; check < 3; check++) {
                    box.passStalenessDeadline();
                    assertThat(aliases.byName("a").block()).isEqualTo(entry("a", "ann"));
                }
            });

            assertThat(log).singleElement().asString().contains(mounted + ":1: warning", "mount the folder");
            assertThat(all(aliases.diagnostics())).map(Diagnostic::kind).containsExactly("unlinked-file");
            assertThat(mount.size()).isPositive();
        }
    }

    private static Path descriptorOf(Path file) throws IOException {
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            if (descriptor.getCanonicalFile().equals(file.toFile())) {
                return descriptor.toPath();
            }
        }
        throw new AssertionError(file + " is not open");
    }
}
