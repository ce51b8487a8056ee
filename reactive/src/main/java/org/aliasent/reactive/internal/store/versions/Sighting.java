package org.aliasent.reactive.internal.store.versions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.aliasent.reactive.internal.threads.Task;
import org.jspecify.annotations.Nullable;

/** One version of a file, as far as it tells how the file was saved and whether that is finished. */
record Sighting(FileStamp stamp, Path real, Tail tail) {

    /** How a version came to its path. */
    enum Arrival {
        RENAMED,
        WRITTEN_IN_PLACE,
        /** A file that is written and renamed within one tick of the clock looks like one that was just created. */
        UNKNOWN
    }

    /** A rename gives the file and its folder change times that are at most this far apart. */
    private static final Duration ONE_TICK = Duration.ofMillis(10);

    /** A file that is written this long after its folder's last change was not created for that write. */
    private static final Duration LONG_AFTER = Duration.ofSeconds(1);

    long size() {
        return stamp.size();
    }

    /** Blocks. */
    Arrival arrivalAfter(@Nullable Sighting earlier) throws IOException {
        // A write sets both times, and a rename only the change time.
        boolean touchedSinceTheWrite = !stamp.modified().equals(stamp.changed());
        if (earlier == null) {
            return touchedSinceTheWrite ? Arrival.RENAMED : Arrival.UNKNOWN;
        }
        if (!real.equals(earlier.real)) {
            return Arrival.RENAMED;
        }
        Instant folder = folderChanged();
        boolean folderChangedSinceTheWrite = !folder.isBefore(stamp.modified());
        // The same inode is no proof of a rewrite: after two renames, ext4 gives the first one out again.
        boolean mayBeAnotherFile = stamp.inode() == null
                || !stamp.inode().equals(earlier.stamp.inode())
                || (folderChangedSinceTheWrite
                        && folder.isAfter(earlier.stamp.changed())
                        && Duration.between(stamp.changed(), folder).abs().compareTo(ONE_TICK) <= 0);
        if (!mayBeAnotherFile) {
            return Arrival.WRITTEN_IN_PLACE;
        }
        if (touchedSinceTheWrite) {
            return Arrival.RENAMED;
        }
        return folderChangedSinceTheWrite ? Arrival.UNKNOWN : Arrival.WRITTEN_IN_PLACE;
    }

    /** Whether this is an older file that was emptied, and not a new one. Blocks. */
    boolean wasTruncated() throws IOException {
        return size() == 0
                && Duration.between(folderChanged(), stamp.modified()).compareTo(LONG_AFTER) > 0;
    }

    private Instant folderChanged() throws IOException {
        Path folder = Objects.requireNonNull(real.getParent());
        String attribute = FileStamp.UNIX ? "unix:ctime" : "lastModifiedTime";
        return ((FileTime) Task.onDisk(real, () -> Files.getAttribute(folder, attribute))).toInstant();
    }
}
