package org.aliasent.reactive.internal.store.versions;

import java.nio.file.Path;
import java.time.Duration;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Threads;
import reactor.core.publisher.Mono;

/** A {@code stat} that is tried again briefly when the file has just gone, as it does while some editors save. */
public final class RetryingStat {

    static final Duration PATIENCE = Duration.ofMillis(400);
    private static final Duration STEP = Duration.ofMillis(10);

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

    /** Stats the file, and notes the stamp in {@code versions}. */
    public Mono<FileStamp> stamp(Versions versions, Lane lane) {
        return stamp(PATIENCE.dividedBy(STEP), lane)
                .flatMap(stamp -> lane.callNext(() -> {
                    versions.addRoot(path, stamp, layout);
                    return stamp;
                }));
    }

    private Mono<FileStamp> stamp(long stepsLeft, Lane lane) {
        return lane.callNext(() -> FileStamp.of(path)).flatMap(stamp -> {
            boolean missing = stamp.type() == FileStamp.Type.MISSING;
            if (missing && wasThere && stepsLeft > 0) {
                return Threads.pause(STEP).then(stamp(stepsLeft - 1, lane));
            }
            wasThere = !missing;
            if (!missing) {
                wasEverThere = true;
            }
            return Mono.just(stamp);
        });
    }
}
