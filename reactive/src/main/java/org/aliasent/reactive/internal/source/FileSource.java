package org.aliasent.reactive.internal.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.aliasent.AliasEnt;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.lint.checks.FileChecks;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.VersionedLoader;
import org.aliasent.reactive.internal.store.cache.WarningLog;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.files.Versions;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Duplicates;
import org.aliasent.reactive.internal.store.index.IndexBuilder;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Aliases files as a source: listed straight from their bytes, looked up in an index that is kept fresh. */
public final class FileSource implements Source {

    // Finding duplicates takes memory for every name, which a listing spends on a small file only.
    private static final int LARGEST_CHECKED_LISTING = 256 * 1024;

    private final AliasReader reader;
    private final long maxIndexBytes;
    private final Workers workers;
    private final RefreshingCache<AliasIndex> index;
    private final Map<AliasIndex, Summary> summaries = Collections.synchronizedMap(new WeakHashMap<>());
    private final WarningLog listingLog = new WarningLog();

    public FileSource(AliasReader reader, long maxIndexBytes, Freshness freshness) {
        this.reader = reader;
        this.maxIndexBytes = maxIndexBytes;
        this.workers = reader.workers();
        this.index = freshness.cache(new VersionedLoader<AliasIndex>(this::readIndex, workers).check());
    }

    private Mono<AliasIndex> readIndex(Versions versions, @Nullable AliasIndex previous) {
        long heapInUse = previous == null ? 0 : previous.heapBytes();
        return new IndexBuilder(reader.newReading(versions), maxIndexBytes, heapInUse, workers).build();
    }

    @Override
    public Mono<AliasEnt> byName(String name) {
        return index.get().mapNotNull(present -> present.find(name));
    }

    @Override
    public @Nullable Mono<AliasEnt> byNameIfAtHand(String name) {
        AliasIndex fresh = index.getIfFresh();
        return fresh == null ? null : Mono.justOrEmpty(fresh.find(name));
    }

    @Override
    public Source pinned() {
        Mono<AliasIndex> oneVersion = index.get().cache();
        return new Source() {
            @Override
            public Mono<AliasEnt> byName(String name) {
                return oneVersion
                        .mapNotNull(version -> version.placeOfWhole(name))
                        .map(Place::entry);
            }

            @Override
            public Flux<PackedEntries> batches() {
                return oneVersion
                        .doOnNext(AliasIndex::requireWhole)
                        .flatMapIterable(AliasIndex::pages)
                        .map(Page::entries);
            }
        };
    }

    @Override
    public RefreshingCache<AliasIndex> soleIndex() {
        return index;
    }

    @Override
    public Flux<PackedEntries> batches() {
        return reader.read(Findings::forLog, reading -> {
            List<Page> ifSmall = new ArrayList<>();
            return reading.stream()
                    .doOnNext(page -> keepIfSmall(page, reading, ifSmall))
                    .map(Page::entries)
                    .filter(batch -> batch.count() > 0)
                    .concatWith(workers.run(() -> logListing(reading, ifSmall)).then(Mono.empty()));
        });
    }

    private static void keepIfSmall(Page page, Reading reading, List<Page> kept) {
        if (reading.inputBytes() <= LARGEST_CHECKED_LISTING) {
            kept.add(page);
        } else {
            kept.clear();
        }
    }

    private void logListing(Reading reading, List<Page> ifSmall) {
        listingLog.log(reading.versions(), () -> {
            Duplicates.report(ifSmall, reading.findings());
            return reading.findings().toList();
        });
    }

    /** Loops are looked for here and not in the load, which lookups wait for; but once for each version. */
    public Mono<Summary> summary(ExpansionRules rules) {
        return index.get()
                .flatMap(present -> Mono.justOrEmpty(summaries.get(present))
                        .switchIfEmpty(workers.call(() -> summarize(present, rules))));
    }

    private Summary summarize(AliasIndex version, ExpansionRules rules) {
        Findings loops = Findings.forLog();
        FileChecks.reportLoops(version, rules, loops);
        Summary summary =
                new Summary(version.names(), version.loadedAt(), version.warnings() + loops.warningCount(), List.of());
        summaries.put(version, summary);
        return summary;
    }

    public Mono<List<Diagnostic>> diagnostics(ExpansionRules rules, @Nullable Program server) {
        return reader.read(
                        () -> Findings.forReport(server),
                        reading -> check(reading, rules).flux())
                .single();
    }

    private Mono<List<Diagnostic>> check(Reading reading, ExpansionRules rules) {
        FileChecks checks = new FileChecks(reading.options().dialect(), rules, reading.findings());
        reading.setListener(checks.listener());
        List<Path> onDisk = reader.inputs().stream()
                .filter(AliasFile.class::isInstance)
                .map(Input::path)
                .toList();
        return new IndexBuilder(reading, maxIndexBytes, 0, workers)
                .build()
                .flatMap(read -> workers.call(() -> {
                    checks.afterParsing(read, onDisk);
                    return reading.findings().toList();
                }));
    }
}
