package org.aliasent.reactive.internal.store.versions;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionsTest {

    @TempDir
    Path folder;

    /** A second write in that tick would leave the stamp as it is, so the stamp alone proves nothing. */
    @Test
    void aVersionFromThePresentTimestampTickIsNotTrusted() throws Exception {
        Path file = Files.writeString(folder.resolve("aliases"), "a: b\n");
        FileStamp stamp = FileStamp.of(file);

        assertThat(versionsAt(stamp.changed().plusMillis(4), file).isCurrent()).isFalse();
        assertThat(versionsAt(stamp.changed().plusSeconds(3), file).isCurrent()).isTrue();
    }

    @Test
    void aLinkThatWasSwappedDuringTheReadIsNotTrustedOnceSwappedBack() throws Exception {
        Path first = Files.writeString(folder.resolve("first"), "a: b\n");
        Path link = Files.createSymbolicLink(folder.resolve("aliases"), first);
        Versions versions = versionsAt(Instant.now().plusSeconds(10), link);

        Files.delete(link);
        Files.createSymbolicLink(link, Files.writeString(folder.resolve("second"), "a: c\n"));
        versions.requireNotRewritten(link);
        Files.delete(link);
        Files.createSymbolicLink(link, first);

        assertThat(versions.isCurrent()).isFalse();
    }

    @Test
    void wholeSecondStampsAreDistrustedForLonger() {
        Instant second = Instant.ofEpochSecond(1_000_000);

        assertThat(new FileStamp(FileStamp.Type.REGULAR, 1, 1, second, second).isRacy(second.plusMillis(1500)))
                .isTrue();
    }

    @Test
    void aFileJustRewrittenInPlaceIsGivenTimeToBeFinished() throws Exception {
        Path file = Files.writeString(folder.resolve("aliases"), "a: b\n");
        Versions before = versionsAt(Instant.now(), file);
        Instant truncated = FileStamp.of(Files.writeString(file, "")).changed();

        assertThat(versionsAt(truncated.plusMillis(1), file).graceAfter(before)).isPositive();
        Versions byAnotherClock = versionsAt(truncated.plusSeconds(1), file);
        assertThat(byAnotherClock.graceAfter(before)).isPositive();
        assertThat(byAnotherClock.isCurrent()).isFalse();
        assertThat(versionsAt(truncated.plusSeconds(1), file).graceAfter(byAnotherClock))
                .isZero();
    }

    private static Versions versionsAt(Instant now, Path file) {
        Versions versions = new Versions(Findings.forLog(), SaveWatch.NONE, () -> now);
        versions.add(file, FileStamp.of(file));
        return versions;
    }
}
