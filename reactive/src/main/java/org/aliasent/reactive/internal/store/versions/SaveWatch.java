package org.aliasent.reactive.internal.store.versions;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.store.versions.History.Doubted;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * Keeps half-written versions from all readings of some files, by comparing each new version with the last that was
 * believed. {@link Doubt} has the rules. The methods that take a stamp block, and throw an {@link UnfinishedSave}.
 */
public final class SaveWatch {

    /** For the GLIBC dialect, which believes whatever it finds. */
    public static final SaveWatch NONE = new SaveWatch(null);

    private final @Nullable LongSupplier nanoClock;
    private final InstantSource wallClock;
    private final Map<Path, History> histories = new ConcurrentHashMap<>();

    /** The lists that have a history, and were missing at the last look. */
    private final Set<Path> gone = ConcurrentHashMap.newKeySet();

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

    private void judge(Path file, FileStamp stamp, byte @Nullable [] content, History known) throws IOException {
        History history = known;
        Doubted doubted = history.doubted();
        Sighting version = doubted != null && doubted.version().stamp().equals(stamp) ? doubted.version() : null;
        if (version == null) {
            version = Sighting.take(file, stamp, content);
            if (version == null) {
                return;
            }
            History finished = known.ifBegunAnew(version, now());
            if (finished != null && histories.replace(file, known, finished)) {
                history = finished;
            }
            doubted = history.doubt(version, now(), wallClock.instant());
        }
        if (doubted != null) {
            // Another reading may have believed a later version meanwhile.
            histories.merge(
                    file,
                    history.doubting(doubted, now()),
                    (theirs, ours) -> Objects.equals(theirs.believed(), ours.believed()) ? ours : theirs);
            if (history.believed() == null && history.layout() == Tail.Layout.LIST) {
                waitInPlace(file, doubted);
            }
        }
        requireSettled(file, stamp, doubted, history);
        histories.put(file, history.believing(version, now()));
    }

    /** A listing may meet a list for the first time after it has emitted entries, and then cannot start again. */
    private void waitInPlace(Path list, Doubted doubted) {
        while (isTooSoon(doubted)) {
            if (!FileStamp.of(list).equals(doubted.version().stamp())) {
                throw UnfinishedSave.awaited(list);
            }
            BlockingCall.sleep(Attempts.PAUSE);
        }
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

    /** Notes that these files still have the versions that were last believed. */
    void confirm(Set<Path> files) {
        for (Path file : files) {
            histories.computeIfPresent(file, (same, history) -> history.seenAgain(now()));
        }
    }

    /** Whether a missing list was there at the last look, and so may be in the middle of a save. */
    boolean expects(Path list) {
        return histories.containsKey(list) && !gone.contains(list);
    }

    void noteLook(Path list, FileStamp stamp) {
        if (stamp.type() == FileStamp.Type.MISSING && histories.containsKey(list)) {
            gone.add(list);
        } else {
            gone.remove(list);
        }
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
                        && now() - file.getValue().seenAt() > History.LONG_AGO);
        gone.retainAll(histories.keySet());
    }
}
