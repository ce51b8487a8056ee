package org.aliasent.reactive.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.packed.Undecodable;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.OutageLog;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.cache.VersionedLoader;
import org.aliasent.reactive.internal.store.cache.WarningLog;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.files.Listings;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.IndexBuilder;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** Aliases files as a source: listed straight from their bytes, looked up in an index that is kept fresh. */
public final class FileSource implements AliasSource {

    // Finding duplicates takes memory for every name, which a listing spends on a small file only.
    private static final int LARGEST_CHECKED_LISTING = 256 * 1024;

    private final Listings listings;
    private final RefreshingCache<AliasIndex> index;
    private final WarningLog listingLog = new WarningLog();

    public FileSource(Listings listings, long maxIndexBytes, Freshness freshness, Workers loads) {
        AliasReader reader = listings.reader();
        VersionedLoader<AliasIndex> loader = new VersionedLoader<>(
                versions -> IndexBuilder.build(reader.newReading(versions), maxIndexBytes), reader.saves(), freshness);
        this.listings = listings;
        this.index =
                new RefreshingCache<>(loads.call(loader::check), freshness, loads, new OutageLog("the aliases files"));
    }

    private Mono<AliasIndex> presentIndex() {
        return index.get().onErrorMap(FileSource::notForTheSwitch);
    }

    /** Makes our try-again definitive. glibc would wait for a slow disk or read a changing file, not pass it by. */
    private static Throwable notForTheSwitch(Throwable failure) {
        return failure instanceof AliasTryAgainException ours ? new DefinitiveException(ours) : failure;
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
        // Not cache(), which would hold on to a subscriber that has cancelled. Of several first calls, one decides.
        AtomicReference<@Nullable Signal<AliasIndex>> known = new AtomicReference<>();
        Mono<AliasIndex> oneVersion = Mono.fromSupplier(known::get)
                .switchIfEmpty(presentIndex()
                        .materialize()
                        .mapNotNull(loaded -> known.updateAndGet(first -> first != null ? first : loaded)))
                .dematerialize();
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
        return Flux.defer(() -> {
                    AtomicReference<@Nullable Undecodable> leftOut = new AtomicReference<>();
                    // A bad line hides no good one, so the listing fails only at its end.
                    return listings.list(reading -> new Batches(reading, leftOut)::of)
                            .concatWith(Mono.fromSupplier(leftOut::get).flatMap(first -> Mono.error(first.failure())));
                })
                .doOnComplete(index.outages()::onAnswer)
                .doOnError(DefinitiveException::isOutage, index.outages()::onFailure)
                .onErrorMap(FileSource::notForTheSwitch);
    }

    /** What one listing gives of its pages, and what it logs at its end. */
    private final class Batches {
        private final Reading reading;
        private final AtomicReference<@Nullable Undecodable> firstLeftOut;
        private final List<Page> ifSmall = new ArrayList<>();

        Batches(Reading reading, AtomicReference<@Nullable Undecodable> firstLeftOut) {
            this.reading = reading;
            this.firstLeftOut = firstLeftOut;
            firstLeftOut.set(null);
        }

        /** Null if the page has no entry to give. */
        @Nullable
        PackedEntries of(Page page) {
            if (reading.inputBytes() <= LARGEST_CHECKED_LISTING) {
                ifSmall.add(page);
            } else {
                ifSmall.clear();
            }
            if (reading.isDone()) {
                listingLog.log(reading.versions(), this::diagnostics);
            }
            if (!page.entries().undecodable().isEmpty()) {
                firstLeftOut.compareAndSet(null, page.entries().undecodable().get(0));
            }
            PackedEntries batch = page.entries().withoutUndecodable();
            return batch.count() > 0 ? batch : null;
        }

        private List<Diagnostic> diagnostics() {
            // Building an index reports the duplicates, and so by the very rule that lookups follow.
            new AliasIndex(ifSmall, reading.options().packedCharset(), reading.findings());
            return reading.findings().toList();
        }
    }
}
