package org.aliasent.reactive.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.OutageLog;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.VersionedLoader;
import org.aliasent.reactive.internal.store.cache.WarningLog;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.IndexBuilder;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Aliases files as a source: listed straight from their bytes, looked up in an index that is kept fresh. */
public final class FileSource implements AliasSource {

    // Finding duplicates takes memory for every name, which a listing spends on a small file only.
    private static final int LARGEST_CHECKED_LISTING = 256 * 1024;

    private final AliasReader reader;
    private final long maxIndexBytes;
    private final VertxProvider vertx;
    private final Lane loads;
    private final Lane listings;
    private final RefreshingCache<AliasIndex> index;

    private final WarningLog listingLog = new WarningLog();

    public FileSource(AliasReader reader, long maxIndexBytes, Freshness freshness, Lane loads, Lane listings) {
        this.reader = reader;
        this.maxIndexBytes = maxIndexBytes;
        this.vertx = freshness.lifetime().vertx();
        this.loads = loads;
        this.listings = listings;
        this.index = new RefreshingCache<>(
                new VersionedLoader<AliasIndex>(this::readIndex, reader.saves(), freshness, loads).check(),
                freshness,
                loads,
                new OutageLog("the aliases files"));
    }

    private Mono<AliasIndex> readIndex(Versions versions, @Nullable AliasIndex previous) {
        long heapInUse = previous == null ? 0 : previous.heapBytes();
        return new IndexBuilder(reader.newReading(versions, loads), maxIndexBytes, heapInUse).build();
    }

    private Mono<AliasIndex> presentIndex() {
        return index.get().onErrorMap(FileSource::notForTheSwitch);
    }

    /** Makes our try-again definitive. glibc would wait for a slow disk or read a changing file, not pass it by. */
    private static Throwable notForTheSwitch(Throwable failure) {
        return failure instanceof AliasTryAgainException ours ? DefinitiveException.forEverySwitch(ours) : failure;
    }

    @Override
    public Mono<AliasEnt> byName(String name) {
        return presentIndex().mapNotNull(present -> {
            present.requireDecodable(name);
            return present.find(name);
        });
    }

    @Override
    public @Nullable Mono<AliasEnt> byNameIfAtHand(String name) {
        AliasIndex fresh = index.getIfFresh();
        return fresh == null || !fresh.isDecodable(name) ? null : Mono.justOrEmpty(fresh.find(name));
    }

    @Override
    public AliasSource pinned(BiConsumer<AliasEnt, Place> located) {
        // Not cache(), which would hold on to a subscriber that has cancelled.
        AtomicReference<Mono<AliasIndex>> known = new AtomicReference<>();
        Mono<AliasIndex> first = presentIndex()
                .doOnNext(version -> known.set(Mono.just(version)))
                .doOnError(failure -> known.set(Mono.error(failure)));
        Mono<AliasIndex> oneVersion = Mono.defer(() -> Objects.requireNonNullElse(known.get(), first));
        return new AliasSource() {
            @Override
            public Mono<AliasEnt> byName(String name) {
                return oneVersion
                        .mapNotNull(version -> version.placeOfWhole(name))
                        .map(place -> {
                            AliasEnt entry = place.entry();
                            located.accept(entry, place);
                            return entry;
                        });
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
        return reader.read(listings, Findings::forLog, reading -> {
                    List<Page> ifSmall = new ArrayList<>();
                    AtomicReference<@Nullable Undecodable> leftOut = new AtomicReference<>();
                    return reading.pages(vertx)
                            .doOnNext(page -> keepIfSmall(page, reading, ifSmall))
                            .map(page -> decodablePart(page.entries(), leftOut))
                            .filter(batch -> batch.count() > 0)
                            .concatWith(listings.callNext(() -> {
                                logListing(reading, ifSmall);
                                Undecodable first = leftOut.get();
                                if (first != null) {
                                    throw first.failure();
                                }
                                return null;
                            }));
                })
                .doOnComplete(index.outages()::onAnswer)
                .doOnError(DefinitiveException::isOutage, index.outages()::onFailure)
                .onErrorMap(FileSource::notForTheSwitch);
    }

    /** A bad line hides no good one, so the listing fails only at its end. */
    private static PackedEntries decodablePart(
            PackedEntries batch, AtomicReference<@Nullable Undecodable> firstLeftOut) {
        if (!batch.undecodable().isEmpty()) {
            firstLeftOut.compareAndSet(null, batch.undecodable().get(0));
        }
        return batch.withoutUndecodable();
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
            // Building an index reports the duplicates, and so by the very rule that lookups follow.
            new AliasIndex(ifSmall, reading.options().packedCharset(), reading.findings());
            return reading.findings().toList();
        });
    }
}
