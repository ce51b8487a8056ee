package org.aliasent.reactive.internal.store.versions;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.threads.Task;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * Keeps half-written versions from all readings of some files, by comparing each new version with the last that was
 * believed. {@link Doubt} has the rules. The methods that take a stamp block, and throw an {@link UnfinishedSave}.
 */
public final class SaveWatch {

    /** For the GLIBC dialect, which believes whatever it finds. */
    public static final SaveWatch NONE = new SaveWatch(null);

    /** An editor's save is doubtful for less than this, so that catching one in the act delays nothing. */
    private static final long SLOW_WRITER = Duration.ofMillis(50).toNanos();

    private static final long LONG_AGO = Duration.ofMinutes(1).toNanos();

    /** There may be many lists, and their members are short. */
    private static final int KEPT_OF_A_LIST = 2048;

    /**
     * A version that is not believed yet.
     *
     * @param stillSince when the file came to look like this
     * @param saveSince when this save first looked doubtful
     */
    private record Doubted(Sighting version, Doubt doubt, long stillSince, long saveSince) {}

    /** What is known of one file. */
    private record History(
            Tail.Layout layout,
            @Nullable Sighting believed,
            @Nullable Doubted doubted,
            long seenAt) {

        boolean isBelieved(FileStamp stamp) {
            return believed != null && believed.stamp().equals(stamp);
        }

        boolean hasSlowWriter() {
            return doubted != null && seenAt - doubted.saveSince() >= SLOW_WRITER;
        }

        @Nullable
        Sighting latest() {
            return doubted != null ? doubted.version() : believed;
        }
    }

    private final @Nullable LongSupplier nanoClock;
    private final InstantSource wallClock;
    private final Map<Path, History> histories = new ConcurrentHashMap<>();

    public SaveWatch(@Nullable LongSupplier nanoClock) {
        this(nanoClock, InstantSource.system());
    }

    SaveWatch(@Nullable LongSupplier nanoClock, InstantSource wallClock) {
        this.nanoClock = nanoClock;
        this.wallClock = wallClock;
    }

    private long now() {
        return Objects.requireNonNull(nanoClock).getAsLong();
    }

    /** {@code content} is the whole file if it has been read already. */
    void admit(Path file, FileStamp stamp, Tail.Layout layout, byte @Nullable [] content) {
        if (nanoClock == null || stamp.type() != FileStamp.Type.REGULAR) {
            return;
        }
        History history = histories.get(file);
        if (history != null && history.isBelieved(stamp)) {
            confirm(Set.of(file));
            return;
        }
        try {
            judge(file, stamp, content, history != null ? history : new History(layout, null, null, 0));
        } catch (NoSuchFileException replacedMeanwhile) {
            throw Versions.changed(file);
        } catch (IOException failure) {
            throw FileStamp.unreadable(file, failure);
        }
    }

    private void judge(Path file, FileStamp stamp, byte @Nullable [] content, History history) throws IOException {
        Doubted doubted = history.doubted();
        Sighting version = doubted != null && doubted.version().stamp().equals(stamp) ? doubted.version() : null;
        if (version == null) {
            Tail tail = tailOf(file, stamp, content);
            if (tail == null) {
                return;
            }
            version = new Sighting(stamp, realPath(file), tail);
            doubted = doubted(version, history);
        }
        if (doubted != null) {
            History doubting = new History(history.layout(), history.believed(), doubted, now());
            // Another reading may have believed a later version meanwhile.
            histories.merge(
                    file, doubting, (known, ours) -> Objects.equals(known.believed(), ours.believed()) ? ours : known);
        }
        requireSettled(file, stamp, doubted, history);
        believe(file, version, history);
    }

    private @Nullable Doubted doubted(Sighting version, History history) throws IOException {
        Doubt doubt = doubtAbout(version, history);
        if (doubt == null) {
            return null;
        }
        Doubted before = history.doubted();
        long stillSince = stillSince(version, history);
        return new Doubted(version, doubt, stillSince, before != null ? before.saveSince() : stillSince);
    }

    private @Nullable Doubt doubtAbout(Sighting version, History history) throws IOException {
        Sighting latest = history.latest();
        if (latest == null && version.wasPrepared()) {
            return null;
        }
        Sighting believed = history.believed();
        Doubt evenIfRenamed = Doubt.ofAnyVersion(version, believed, history.layout());
        if (evenIfRenamed != null) {
            return evenIfRenamed;
        }
        if (latest == null) {
            return Doubt.ofAFirstLook(version, wallClock.instant());
        }
        if (!version.wasWrittenInPlaceAfter(latest)) {
            return null;
        }
        return believed == null
                ? Doubt.ofAFileInTheMaking(version, history.hasSlowWriter())
                : Doubt.ofARewrite(version, believed, history.layout(), history.hasSlowWriter());
    }

    private long stillSince(Sighting version, History history) {
        long now = now();
        Doubted before = history.doubted();
        // An agent may write the same text every few seconds, and that must be believed some time.
        if (before != null
                && version.size() > 0
                && version.size() == before.version().size()
                && version.tail().equals(before.version().tail())
                && now - history.seenAt() < before.doubt().stillness().toNanos()) {
            return before.stillSince();
        }
        // The file's clock may be behind ours, but this version is no older than our last look at another.
        long longest = history.latest() == null ? LONG_AGO : Math.min(LONG_AGO, now - history.seenAt());
        Duration age = Duration.between(version.stamp().changed(), wallClock.instant());
        return age.isNegative() ? now : now - (age.compareTo(Duration.ofNanos(longest)) < 0 ? age.toNanos() : longest);
    }

    private void requireSettled(Path file, FileStamp stamp, @Nullable Doubted doubted, History history) {
        boolean tooSoon = doubted != null && isTooSoon(doubted);
        // The verdict must be on the present version, and a tail that is kept must be that of its stamp.
        if (!FileStamp.of(file).equals(stamp)) {
            Doubted last = doubted != null ? doubted : history.doubted();
            throw last != null && last.doubt().isAboutTheText() ? UnfinishedSave.awaited(file) : Versions.changed(file);
        }
        if (tooSoon) {
            throw UnfinishedSave.awaited(file);
        }
        String refusal = doubted != null ? doubted.doubt().refusal() : null;
        if (refusal != null) {
            throw UnfinishedSave.abandoned(file, refusal);
        }
    }

    private boolean isTooSoon(Doubted doubted) {
        return doubted.doubt() == Doubt.JUST_WRITTEN
                ? doubted.version().isRecent(wallClock.instant())
                : now() - doubted.stillSince() < doubted.doubt().stillness().toNanos();
    }

    private void believe(Path file, Sighting version, History history) {
        Tail kept = history.layout() == Tail.Layout.LIST ? version.tail().last(KEPT_OF_A_LIST) : version.tail();
        histories.put(
                file, new History(history.layout(), new Sighting(version.stamp(), version.real(), kept), null, now()));
    }

    /** Null if the file's size says nothing of its text, as in /proc, or if the reader took only a part. */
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
        return Task.onDisk(file, () -> {
            try (SeekableByteChannel channel = Files.newByteChannel(file)) {
                return Channels.newInputStream(channel.position(from)).readNBytes(atMost);
            }
        });
    }

    private static Path realPath(Path file) throws IOException {
        try {
            return Task.onDisk(file, file::toRealPath);
        } catch (NoSuchFileException openButUnlinked) {
            return file.toAbsolutePath();
        }
    }

    /** Notes that these files still have the versions that were last believed. */
    void confirm(Set<Path> files) {
        for (Path file : files) {
            histories.computeIfPresent(
                    file,
                    (same, history) -> new History(history.layout(), history.believed(), history.doubted(), now()));
        }
    }

    public boolean knowsLists() {
        return histories.values().stream().anyMatch(history -> history.layout() == Tail.Layout.LIST);
    }

    /** Waits for the lists before a reading starts, since a listing that meets one later cannot start again. Blocks. */
    public void admitKnownLists() {
        histories.forEach((file, history) -> {
            Sighting latest = history.latest();
            if (history.layout() == Tail.Layout.LIST && latest != null) {
                admitIfRewritten(file, history, latest);
            }
        });
    }

    private void admitIfRewritten(Path list, History history, Sighting latest) {
        FileStamp stamp = FileStamp.of(list);
        try {
            // Another file in its place may be one that the include policy refuses.
            if (Objects.equals(stamp.inode(), latest.stamp().inode()) && !history.isBelieved(stamp)) {
                admit(list, stamp, Tail.Layout.LIST, null);
            }
        } catch (AliasException failure) {
            // The reading meets any other fault itself, if it still needs the list.
            if (UnfinishedSave.isAwaited(failure) || Watchdog.isHang(failure)) {
                throw failure;
            }
        }
    }

    /** Forgets the lists that are no longer included. A reading of a newer version may just have added one. */
    public void keepOnly(Set<Path> files) {
        histories
                .entrySet()
                .removeIf(file -> !files.contains(file.getKey())
                        && now() - file.getValue().seenAt() > LONG_AGO);
    }
}
