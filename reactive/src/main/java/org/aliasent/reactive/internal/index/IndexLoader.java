package org.aliasent.reactive.internal.index;

import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.files.AliasFile;
import org.aliasent.reactive.internal.files.Reading;
import org.aliasent.reactive.internal.files.Versions;
import org.aliasent.reactive.internal.files.WarningLog;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Gives the index of a file's present version, and builds a new one only if there is a new version. */
final class IndexLoader {

    /** What came of reading some version: an index, or a limit that the same version would hit again. */
    private record Outcome(
            Versions versions,
            @Nullable AliasIndex index,
            @Nullable AliasLimitException refusal) {
        Mono<AliasIndex> result() {
            if (refusal == null) {
                return Mono.justOrEmpty(index);
            }
            // A new one each time, since block() adds to the exception that it throws.
            return Mono.error(
                    new AliasLimitException(String.valueOf(refusal.getMessage()), refusal.path(), refusal.getCause()));
        }
    }

    private final AliasFile file;
    private final long maxIndexBytes;
    private final Workers workers;
    private final WarningLog log = new WarningLog();
    private volatile @Nullable Outcome last;

    IndexLoader(AliasFile file, long maxIndexBytes) {
        this.file = file;
        this.maxIndexBytes = maxIndexBytes;
        this.workers = file.lifetime().workers();
    }

    /** One subscription at a time. */
    Mono<AliasIndex> check() {
        return workers.<Outcome>call(this::lastIfCurrent)
                .switchIfEmpty(file.read(
                                file.lifetime().nobody(),
                                Findings::forLog,
                                reading -> load(reading).flux())
                        .single())
                .doOnNext(outcome -> last = outcome)
                .flatMap(Outcome::result);
    }

    private @Nullable Outcome lastIfCurrent() {
        Outcome known = last;
        return known != null && known.versions().isCurrent() ? known : null;
    }

    private Mono<Outcome> load(Reading reading) {
        Outcome previous = last;
        Mono<Void> settled =
                previous == null ? Mono.empty() : reading.versions().settle(previous.versions(), workers);
        long heapInUse = previous == null || previous.index() == null
                ? 0
                : previous.index().heapBytes();
        return new IndexBuilder(file, reading, maxIndexBytes, heapInUse)
                .build()
                .flatMap(index -> settled.then(workers.call(() -> {
                    log.log(reading.versions(), reading.findings().toList());
                    return new Outcome(reading.versions(), index, null);
                })))
                .onErrorResume(AliasLimitException.class, refusal -> {
                    // A heap that was full, or that held the old index too, may have room next time.
                    if (refusal.getCause() != null || heapInUse > 0) {
                        reading.versions().doubt();
                    }
                    return Mono.just(new Outcome(reading.versions(), null, refusal));
                });
    }
}
