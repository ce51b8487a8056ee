package org.aliasent.reactive.internal.store.versions;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/** One version of a file, as far as it tells how the file was saved and whether that is finished. */
record Sighting(FileStamp stamp, Path real, Tail tail) {

    /** A rename gives the file and its folder change times that are at most this far apart. */
    private static final Duration ONE_TICK = Duration.ofMillis(10);

    /** A file that is written this long after its folder's last change was not created for that write. */
    private static final Duration LONG_AFTER = Duration.ofSeconds(1);

    /** A pipe or a network hands text on in pieces of any size, with pauses that may fall in the middle of a line. */
    private static final Duration A_PAUSE = Duration.ofSeconds(1);

    /** A smaller file, such as a test's, is not written in pieces. */
    private static final int ONE_WRITE = 512;

    /**
     * Null if the file's size says nothing of its text, as in /proc, or if the reader took only a part. {@code content}
     * is the whole file if it has been read already. Blocks.
     */
    static @Nullable Sighting take(Path file, FileStamp stamp, byte @Nullable [] content) throws IOException {
        Tail tail = tailOf(file, stamp, content);
        return tail == null ? null : new Sighting(stamp, realPath(file), tail);
    }

    private static @Nullable Tail tailOf(Path file, FileStamp stamp, byte @Nullable [] content) throws IOException {
        int length = content != null
                ? (int) Math.min(Integer.MAX_VALUE, stamp.size())
                : (int) Math.min(stamp.size(), Tail.MOST_BYTES);
        byte[] bytes = content != null ? content : read(file, stamp.size() - length, length + 1);
        if (bytes.length == length) {
            return Tail.of(bytes, stamp.size());
        }
        if (FileStamp.of(file).equals(stamp)) {
            return null;
        }
        if (bytes.length < length) {
            throw Versions.changed(file);
        }
        // A busy writer has added more since the stamp.
        return Tail.of(Arrays.copyOf(bytes, length), stamp.size());
    }

    private static byte[] read(Path file, long from, int atMost) throws IOException {
        return BlockingCall.onDisk(file, absolute -> {
            try (SeekableByteChannel channel = Files.newByteChannel(absolute)) {
                return Channels.newInputStream(channel.position(from)).readNBytes(atMost);
            }
        });
    }

    private static Path realPath(Path file) throws IOException {
        try {
            return BlockingCall.onDisk(file, Path::toRealPath);
        } catch (NoSuchFileException openButUnlinked) {
            return file.toAbsolutePath();
        }
    }

    long size() {
        return stamp.size();
    }

    /** False if this version may have been renamed into place, or a link to it swapped. Blocks. */
    boolean wasWrittenInPlaceAfter(Sighting earlier) throws IOException {
        if (!real.equals(earlier.real)) {
            return false;
        }
        // A write sets both times, and a rename only the change time.
        boolean touchedSinceTheWrite = !stamp.modified().equals(stamp.changed());
        if (stamp.inode() != null && stamp.inode().equals(earlier.stamp.inode())) {
            // After two renames, ext4 gives the first inode out again.
            return !touchedSinceTheWrite
                    || Duration.between(stamp.changed(), folderChanged()).abs().compareTo(ONE_TICK) > 0;
        }
        return !touchedSinceTheWrite && wasWrittenAfterItsFolderChanged(Duration.ZERO);
    }

    /**
     * Whether this may be a new file that was begun after the earlier one was moved aside. One that is created and
     * written in one tick has the times of one that is also renamed in that tick. Blocks.
     */
    boolean mayHaveBeenWrittenBeside(Sighting earlier) throws IOException {
        return real.equals(earlier.real) && stamp.modified().equals(stamp.changed()) && earlier.wasMovedAside();
    }

    /** Whether this version's file is still in its folder under a longer name, such as {@code aliases.bak}. */
    private boolean wasMovedAside() throws IOException {
        return stamp.inode() != null
                && namesakes().stream()
                        .anyMatch(other ->
                                stamp.inode().equals(FileStamp.of(other).inode()));
    }

    private List<Path> namesakes() throws IOException {
        String name = String.valueOf(real.getFileName());
        return BlockingCall.onDisk(real, unused -> {
            try (Stream<Path> files = Files.list(folder())) {
                return files.filter(other -> String.valueOf(other.getFileName()).contains(name))
                        .toList();
            } catch (AccessDeniedException mayNotBeListed) {
                return List.of();
            } catch (UncheckedIOException failure) {
                throw failure.getCause();
            }
        });
    }

    /** Whether it was put here long after it was written, as from a package or a backup. */
    boolean wasPrepared() {
        return Duration.between(stamp.modified(), stamp.changed()).compareTo(Doubt.CUT_IN_MID_LINE.stillness()) > 0;
    }

    /** Whether this is an older file that was just emptied, but for a header, and not a new one. Blocks. */
    boolean wasJustTruncated(Instant now) throws IOException {
        return Duration.between(stamp.changed(), now).compareTo(Doubt.LOST_ITS_END.stillness()) < 0
                && !tail.hasMoreThanComments()
                && wasWrittenLongAfterItsCreation();
    }

    /** False also if the folder has changed since, or if the time of the write was set to the future. Blocks. */
    boolean wasWrittenLongAfterItsCreation() throws IOException {
        return !stamp.modified().isAfter(stamp.changed()) && wasWrittenAfterItsFolderChanged(LONG_AFTER);
    }

    /** Whether it was written a moment ago, and is no new file that was written in one go. Blocks. */
    boolean wasJustRewritten(Instant now) throws IOException {
        return isRecent(now) && wasWrittenAfterItsFolderChanged(Versions.QUIET);
    }

    /** Whether a writer may only be pausing. A file whose clock is far ahead of ours is not recent. */
    boolean isRecent(Instant now) {
        boolean mayBeCut = size() >= ONE_WRITE && tail.endsInMidLine();
        return Duration.between(stamp.modified(), now).abs().compareTo(mayBeCut ? A_PAUSE : Versions.QUIET) < 0;
    }

    private boolean wasWrittenAfterItsFolderChanged(Duration byMoreThan) throws IOException {
        return Duration.between(folderChanged(), stamp.modified()).compareTo(byMoreThan) > 0;
    }

    private Instant folderChanged() throws IOException {
        String attribute = FileStamp.UNIX ? "unix:ctime" : "lastModifiedTime";
        return ((FileTime) BlockingCall.onDisk(real, unused -> Files.getAttribute(folder(), attribute))).toInstant();
    }

    private Path folder() {
        return Objects.requireNonNull(real.getParent());
    }
}
