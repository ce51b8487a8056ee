package org.aliasent.reactive.internal.files;

import java.nio.file.Path;
import java.time.Duration;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** A path that is waited for briefly when its file has just gone, as it does while some editors save. */
public final class PatientPath {

    static final Duration PATIENCE = Duration.ofMillis(400);
    private static final Duration STEP = Duration.ofMillis(10);

    private final Path path;
    private final Workers workers;
    private volatile boolean wasThere;

    public PatientPath(Path path, Workers workers) {
        this.path = path;
        this.workers = workers;
    }

    public Mono<Stamp> stamp() {
        return stamp(PATIENCE.dividedBy(STEP));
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
