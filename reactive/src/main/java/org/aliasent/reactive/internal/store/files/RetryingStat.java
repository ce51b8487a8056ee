package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import java.time.Duration;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** A {@code stat} that is tried again briefly when the file has just gone, as it does while some editors save. */
public final class RetryingStat {

    static final Duration PATIENCE = Duration.ofMillis(400);
    private static final Duration STEP = Duration.ofMillis(10);

    private final Path path;
    private final Workers workers;
    private volatile boolean wasThere;

    public RetryingStat(Path path, Workers workers) {
        this.path = path;
        this.workers = workers;
    }

    /** Notes the stamp in {@code versions} too. */
    public Mono<Stamp> stamp(Versions versions) {
        return stamp(PATIENCE.dividedBy(STEP)).doOnNext(stamp -> versions.addRoot(path, stamp));
    }

    private Mono<Stamp> stamp(long stepsLeft) {
        return workers.call(() -> Stamp.of(path)).flatMap(stamp -> {
            boolean missing = stamp.type() == Stamp.Type.MISSING;
            if (missing && wasThere && stepsLeft > 0) {
                return workers.pause(STEP).then(stamp(stepsLeft - 1));
            }
            wasThere = !missing;
            return Mono.just(stamp);
        });
    }
}
