package org.aliasent.reactive.internal.index;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.aliasent.AliasChange;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.checks.LoopFinder;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.files.AliasFile;
import org.aliasent.reactive.internal.files.Reading;
import org.aliasent.reactive.internal.files.WarningLog;
import org.aliasent.reactive.internal.packed.PackedEntries;
import org.aliasent.reactive.internal.threads.Caller;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One aliases file as a database: listed straight from disk, looked up in an index that is kept fresh. */
public final class FileDatabase {

    private final AliasFile file;
    private final long maxIndexBytes;
    private final Duration maxStaleness;
    private final Workers workers;
    private final Fresh<AliasIndex> index;
    private final WarningLog listingLog = new WarningLog();

    public FileDatabase(AliasFile file, long maxIndexBytes, Duration maxStaleness, LongSupplier nanoClock) {
        this.file = file;
        this.maxIndexBytes = maxIndexBytes;
        this.maxStaleness = maxStaleness;
        this.workers = file.lifetime().workers();
        this.index = new Fresh<>(new IndexLoader(file, maxIndexBytes).check(), maxStaleness, nanoClock);
    }

    public Fresh<AliasIndex> index() {
        return index;
    }

    public Flux<PackedEntries> batches(Caller caller) {
        return file.read(caller, Findings::forLog, reading -> {
            List<PackedEntries> ofSmallFile = new ArrayList<>();
            return reading.batches()
                    .doOnNext(batch -> keepIfSmall(batch, reading, ofSmallFile))
                    .filter(batch -> batch.count() > 0)
                    .concatWith(
                            workers.run(() -> logListing(reading, ofSmallFile)).then(Mono.empty()));
        });
    }

    /** Finding duplicates takes memory for every name, which a listing spends on a small file only. */
    private static void keepIfSmall(PackedEntries batch, Reading reading, List<PackedEntries> kept) {
        if (reading.isSmall()) {
            kept.add(batch);
        } else {
            kept.clear();
        }
    }

    private void logListing(Reading reading, List<PackedEntries> ofSmallFile) {
        var unused = new AliasIndex(ofSmallFile, file, reading.findings()); // It reports the duplicates.
        listingLog.log(reading.versions(), reading.findings().toList());
    }

    public Mono<List<Diagnostic>> diagnostics(Caller caller) {
        return file.read(
                        caller,
                        Findings::forReport,
                        reading -> new IndexBuilder(file, reading, maxIndexBytes, 0)
                                .build()
                                .flatMap(read -> workers.call(() -> {
                                    new LoopFinder(read, file.path(), reading.findings()).reportLoops();
                                    return reading.findings().toList();
                                }))
                                .flux())
                .single();
    }

    public Flux<AliasChange> changes(Caller caller) {
        return new ChangeFeed(index, maxStaleness, file.lifetime(), caller).changes();
    }
}
