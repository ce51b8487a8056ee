package org.aliasent.reactive.internal.store.versions;

import java.nio.file.Path;
import java.time.Duration;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** A {@code stat} that is tried again briefly when the file has just gone, as it does while some editors save. */
public final class RetryingStat {

    static final Duration PATIENCE = Duration.ofMillis(400);

    private final Path path;
    private final Tail.Layout layout;
    private volatile boolean wasThere;
    private volatile boolean wasEverThere;

    public RetryingStat(Path path, Tail.Layout layout) {
        this.layout = layout;
        this.path = path;
    }

    /**
     * Whether the file is there, or was at an earlier look. A link that leads nowhere shows that one was meant. Blocks.
     */
    public boolean hasEverExisted() {
        if (!wasEverThere && FileStamp.isNamed(path)) {
            wasEverThere = true;
        }
        return wasEverThere;
    }

    /** Stats the file, and notes the stamp in {@code versions}. Blocks. */
    public FileStamp stamp(Versions versions) {
        FileStamp stamp = FileStamp.of(path);
        for (long left = PATIENCE.dividedBy(Attempts.PAUSE); isMissing(stamp) && wasThere && left > 0; left--) {
            BlockingCall.sleep(Attempts.PAUSE);
            stamp = FileStamp.of(path);
        }
        wasThere = !isMissing(stamp);
        if (!isMissing(stamp)) {
            wasEverThere = true;
        }
        versions.addRoot(path, stamp, layout);
        return stamp;
    }

    private static boolean isMissing(FileStamp stamp) {
        return stamp.type() == FileStamp.Type.MISSING;
    }
}
