package org.aliasent.reactive.internal.store.versions;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.aliasent.AliasTryAgainException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A first load meets a file that is being written. Both clocks are the test's, since milliseconds decide. */
class SaveWatchTest {

    private Path file;
    private long nanos;
    private Duration age = Duration.ZERO;
    private final SaveWatch watch =
            new SaveWatch(() -> nanos, () -> FileStamp.of(file).modified().plus(age));

    @BeforeEach
    void makeAFileAWhileAgo(@TempDir Path folder) throws IOException, InterruptedException {
        file = Files.createFile(folder.resolve("aliases"));
        Thread.sleep(100);
    }

    private boolean isAwaited(FileStamp stamp) {
        try {
            watch.admit(file, stamp, Tail.Layout.ALIASES, null);
            return false;
        } catch (AliasTryAgainException failure) {
            assertThat(UnfinishedSave.isAwaited(failure))
                    .as(failure.getMessage())
                    .isTrue();
            return true;
        }
    }

    private boolean isAwaitedAfterAppending(String text) throws IOException {
        return isAwaited(FileStamp.of(Files.writeString(file, text, APPEND)));
    }

    @ParameterizedTest
    @CsvSource({"1, true, 50", "1, false, 50", "200, true, 50", "200, false, 1000"})
    void anEditIsBelievedOnceItIsOldEnough(int lines, boolean finalNewline, int millis) throws IOException {
        String text = "a: 1\n".repeat(lines);
        age = Duration.ofMillis(millis - 1);
        assertThat(isAwaitedAfterAppending(finalNewline ? text : text.strip())).isTrue();

        age = Duration.ofMillis(millis);
        assertThat(isAwaited(FileStamp.of(file))).isFalse();
    }

    @Test
    void aLoopOfAppendsIsWaitedForUntilItHasRestedForASecond() throws IOException {
        assertThat(isAwaitedAfterAppending("a: 1\n")).isTrue();
        for (int line = 0; line < 5; line++) {
            nanos += Duration.ofMillis(20).toNanos();
            assertThat(isAwaitedAfterAppending("b: 2\n")).isTrue();
        }
        age = Duration.ofMillis(900);
        nanos += age.toNanos();
        assertThat(isAwaited(FileStamp.of(file))).isTrue();

        nanos += Duration.ofMillis(100).toNanos();
        assertThat(isAwaited(FileStamp.of(file))).isFalse();
    }

    @Test
    void anEditorThatIsCaughtInTheActCostsNoMoreThanAnEdit() throws IOException {
        assertThat(isAwaitedAfterAppending("z: 0\n")).isTrue();
        assertThat(isAwaitedAfterAppending("a: 1\n")).isTrue();

        age = Duration.ofMillis(50);
        assertThat(isAwaited(FileStamp.of(file))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAgentThatNeverRestsForLongIsBelievedInTheEnd(boolean loaded) throws IOException {
        age = Duration.ofSeconds(10);
        if (loaded) {
            assertThat(isAwaitedAfterAppending("a: 1\nb: 2\nc: 3\nd: 4\n")).isFalse();
        }
        age = Duration.ZERO;

        int runs = 0;
        while (isAwaitedFor(100, "") && isAwaitedFor(500, "a: " + runs + "\n")) {
            assertThat(++runs).isLessThan(20);
        }

        assertThat(file).isNotEmptyFile();
        assertThat(runs).as("runs of 600 ms").isEqualTo(loaded ? 9 : 2);
    }

    /** Rewrites the file, and looks at it as often as a call that waits. */
    private boolean isAwaitedFor(int millis, String text) throws IOException {
        FileStamp stamp = FileStamp.of(Files.writeString(file, text));
        for (int waited = 0; waited < millis; waited += 10) {
            nanos += Duration.ofMillis(10).toNanos();
            if (!isAwaited(stamp)) {
                return false;
            }
        }
        return true;
    }

    @Test
    void aListThatGrowsWhileItIsWaitedForIsStillWaitedFor() throws IOException {
        FileStamp stamp = FileStamp.of(Files.writeString(file, "ann\n"));
        byte[] content = Files.readAllBytes(file);
        Files.writeString(file, "bob\n", APPEND);
        SaveWatch atThatTime = new SaveWatch(() -> nanos, stamp::modified);

        assertThatThrownBy(() -> atThatTime.admit(file, stamp, Tail.Layout.LIST, content))
                .matches(UnfinishedSave::isAwaited);
    }

    @Test
    void aTruncatedFileIsRefusedEvenIfItsModeWasSetLongAfter() throws IOException, InterruptedException {
        Thread.sleep(1000);
        FileStamp emptied = FileStamp.of(Files.setLastModifiedTime(file, FileTime.from(Instant.now())));
        FileStamp later = new FileStamp(
                emptied.type(),
                emptied.inode(),
                0,
                emptied.modified(),
                emptied.changed().plusSeconds(60));
        History nothingKnown = new History(Tail.Layout.ALIASES, null, null, 0);

        History.Doubted doubted = nothingKnown.doubt(new Sighting(later, file, new Tail("", true)), 0, later.changed());

        assertThat(doubted).extracting(History.Doubted::doubt).isEqualTo(Doubt.NO_BYTES);
    }

    @Test
    void aFileWhoseClockIsAheadIsNotWaitedFor() throws IOException {
        age = Duration.ofMinutes(-1);

        assertThat(isAwaitedAfterAppending("a: 1\n")).isFalse();
    }

    @Test
    void aWriterThatWentOnAfterTheStatIsNotCalledDead() throws IOException {
        assertThat(isAwaitedAfterAppending("a: " + "x".repeat(4093))).isTrue();
        FileStamp cut = FileStamp.of(file);
        Files.writeString(file, "\n", APPEND);
        nanos += Duration.ofSeconds(5).toNanos();

        assertThat(isAwaited(cut)).isTrue();
    }
}
