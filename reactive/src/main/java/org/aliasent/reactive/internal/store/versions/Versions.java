package org.aliasent.reactive.internal.store.versions;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.LocalFault;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** The version of each file that went into one reading. The methods that call {@code stat} block. */
public final class Versions {

    /** How long a file that was just written must stay still before it is believed. */
    static final Duration QUIET = Duration.ofMillis(50);

    /** The longest that a reading waits for a writer, and that an earlier version stands in meanwhile. */
    public static final Duration LONGEST_SAVE = Duration.ofMinutes(1);

    private final Map<Path, FileStamp> stamps = new LinkedHashMap<>();
    private final Findings findings;
    private final InstantSource wallClock;
    private final Set<Path> roots = new HashSet<>();
    private final SaveWatch saves;

    /** What went into the reading besides the stamps. */
    private final Map<Path, BooleanSupplier> assumptions = new HashMap<>();

    private boolean doubtful;

    /** How long this reading may still wait for missing lists, all of them together. */
    private Duration patience = RetryingStat.PATIENCE;

    public Versions(Findings findings, SaveWatch saves) {
        this(findings, saves, InstantSource.system());
    }

    Versions(Findings findings, SaveWatch saves, InstantSource wallClock) {
        this.saves = saves;
        this.findings = findings;
        this.wallClock = wallClock;
    }

    /** Notes a file's stamp from before it is read. */
    public void add(Path file, FileStamp stamp) {
        FileStamp earlier = stamps.putIfAbsent(file, stamp);
        if (earlier != null && !earlier.equals(stamp)) {
            throw changed(file);
        }
        doubtful |= stamp.isRacy(wallClock.instant());
        // In the middle of a rename a file is unlinked too, but a second stat finds the new one.
        if (stamp.isUnlinked() && !isDescriptor(file) && stamp.equals(FileStamp.of(file))) {
            findings.add(
                    file,
                    1,
                    Problem.UNLINKED_FILE,
                    () -> Message.of(
                                    "this file was replaced or deleted where it is mounted from, so no later save is seen here")
                            .advise("mount the folder, not the file"));
        }
    }

    /** A shell's here-document is an unlinked file on purpose. */
    private static boolean isDescriptor(Path file) {
        Path absolute = file.toAbsolutePath();
        return absolute.startsWith("/dev/stdin") || absolute.startsWith("/dev/fd");
    }

    /** As {@link #add}, for a file that is no include. {@link RetryingStat} has waited if it was missing. */
    void addRoot(Path file, FileStamp stamp, Tail.Layout layout) {
        roots.add(file);
        add(file, stamp);
        saves.admit(file, stamp, layout, null);
    }

    /** Stats a list and notes its stamp. One that has just gone, as while some editors save, is waited for. */
    public FileStamp addList(Path list) {
        FileStamp stamp = FileStamp.of(list);
        while (stamp.type() == FileStamp.Type.MISSING && saves.expects(list) && !patience.isZero()) {
            BlockingCall.sleep(Attempts.PAUSE);
            patience = patience.minus(Attempts.PAUSE);
            stamp = FileStamp.of(list);
        }
        saves.noteLook(list, stamp);
        add(list, stamp);
        return stamp;
    }

    /** Fails if the included file, which was read after its stamp was added, looks half written. */
    public void admitList(Path file, FileStamp stamp, byte[] content) {
        saves.admit(file, stamp, Tail.Layout.LIST, content);
    }

    /** Makes the next check read again if something about the file has ceased to hold. It may block. */
    public void assume(Path file, BooleanSupplier holds) {
        assumptions.put(file, holds);
    }

    public boolean has(Path file) {
        return stamps.containsKey(file);
    }

    public Set<Path> files() {
        return stamps.keySet();
    }

    /** Makes the next check read again, after a failure that may pass without any stamp changing. */
    public void doubt() {
        doubtful = true;
    }

    /** Whether reading again is sure to give the same result. */
    public boolean isCurrent() {
        boolean current = !doubtful
                && firstChanged().isEmpty()
                && assumptions.values().stream().allMatch(BooleanSupplier::getAsBoolean);
        if (current) {
            saves.confirm(files());
        }
        return current;
    }

    /**
     * Fails if what was read may be a mix of versions. A lone file that was replaced is still whole, since it is open;
     * with includes, any change could pair old with new.
     */
    public void requireWhole() {
        firstChanged().ifPresent(file -> {
            if (stamps.size() > 1) {
                throw changed(file);
            }
            requireNotRewritten(file);
        });
    }

    public void requireNotRewritten(Path file) {
        FileStamp before = Objects.requireNonNull(stamps.get(file));
        FileStamp now = FileStamp.of(file);
        if (now.isRewriteOf(before)) {
            throw changed(file);
        }
        // The open may have got the replacement, and swapping a link back would restore the old stamp.
        doubtful |= !now.equals(before);
    }

    /**
     * Fails unless the file that was just opened is the one that was noted. Otherwise a rewrite of the open file would
     * go unseen, and a later file that reused the noted inode would look like a rewrite.
     */
    public void requireUnchanged(Path file) {
        if (!FileStamp.of(file).equals(stamps.get(file))) {
            throw changed(file);
        }
    }

    /** Checks a file that was read whole. Another size than the stamp's is a replacement, which may be half written. */
    public void requireUnchangedIfResized(Path file, byte[] content) {
        if (content.length != Objects.requireNonNull(stamps.get(file)).size()) {
            requireUnchanged(file);
        }
    }

    /** Fails if one of these includes has changed, or a file that may include them. */
    public void requireUnchanged(List<Path> includes) {
        roots.forEach(this::requireUnchanged);
        includes.forEach(this::requireUnchanged);
    }

    /** The diagnostics about these files. */
    public Findings findings() {
        return findings;
    }

    public int count() {
        return stamps.size();
    }

    /** Waits if a writer may be halfway since {@code previous}, and fails if the files change meanwhile. */
    public void settle(Versions previous) {
        Duration grace = graceAfter(previous);
        if (!grace.isZero()) {
            BlockingCall.sleep(grace);
            requireWhole();
        }
    }

    /**
     * How long to give a writer that seems to be halfway: between truncating and writing, or deleting and creating. The
     * file's times cannot shorten that, since its clock need not be ours.
     */
    Duration graceAfter(Versions previous) {
        Duration grace = Duration.ZERO;
        for (Map.Entry<Path, FileStamp> file : stamps.entrySet()) {
            FileStamp before = previous.stamps.get(file.getKey());
            FileStamp now = file.getValue();
            if (before != null
                    && before.type() == FileStamp.Type.REGULAR
                    && now.type() == FileStamp.Type.MISSING
                    && !roots.contains(file.getKey())
                    && !patience.isZero()) {
                return patience;
            }
            if (before != null && now.mayBeUnfinishedAfter(before)) {
                // Time stamps cannot rule out a second write within the same tick, so the next check reads again.
                doubtful = true;
                grace = QUIET;
            }
        }
        return grace;
    }

    public Map<Path, FileStamp> stamps() {
        return Map.copyOf(stamps);
    }

    private Optional<Path> firstChanged() {
        return stamps.entrySet().stream()
                .filter(file -> !file.getValue().equals(FileStamp.of(file.getKey())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    public static AliasTryAgainException changed(Path file) {
        return new AliasTryAgainException(
                Excerpt.of(file) + ": changed while it was read; try again, and save it by renaming a new file over it",
                file,
                new LocalFault("a writer is at work", null));
    }
}
