package org.aliasent.reactive.internal.index;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.files.AliasFile;
import org.aliasent.reactive.internal.files.Reading;
import org.aliasent.reactive.internal.packed.PackedEntries;
import reactor.core.publisher.Mono;

/** Gathers the batches of one reading into an index, within the limit and within the heap. */
final class IndexBuilder {

    // The rest is left to the application and to the garbage collector.
    private static final long HEAP_BUDGET = Runtime.getRuntime().maxMemory() / 4 * 3;

    private static final int SMALLEST_SLAB = 2 * 1024 * 1024;
    // With its header, an array of this size just fills whole regions of G1.
    private static final int LARGEST_SLAB = 16 * 1024 * 1024 - 64;

    private final AliasFile file;
    private final Reading reading;
    private final long maxIndexBytes;
    private final List<PackedEntries> batches = new ArrayList<>();
    private byte[] slab = new byte[0];
    private int slabUsed;
    private long stored;
    private long heapBytes;
    private long entries;

    /** {@code heapInUse} is what the index that this one replaces still holds. */
    IndexBuilder(AliasFile file, Reading reading, long maxIndexBytes, long heapInUse) {
        this.file = file;
        this.reading = reading;
        this.maxIndexBytes = maxIndexBytes;
        this.heapBytes = heapInUse;
    }

    Mono<AliasIndex> build() {
        return reading.batches()
                .concatMap(batch -> file.lifetime().workers().run(() -> add(batch)), 1)
                .then(file.lifetime().workers().call(() -> new AliasIndex(batches, file, reading.findings())))
                .doOnError(failure -> batches.clear());
    }

    private void add(PackedEntries batch) {
        if (reading.inputBytes() > maxIndexBytes) {
            throw overLimit("is over the limit of " + maxIndexBytes
                    + " bytes for lookups, includes counted each time; raise Aliases.Builder.maxIndexBytes");
        }
        heapBytes += batch.size();
        entries += batch.count();
        if (heapBytes + AliasIndex.tableBytes(entries) > HEAP_BUDGET) {
            throw overLimit(
                    "the heap cannot hold its index, includes counted each time; raise -Xmx, or lower Aliases.Builder.maxIndexBytes");
        }
        batches.add(store(batch));
        stored += batch.size();
    }

    /**
     * Moves the batches of a large file into a few large arrays. A collector leaves those where they are, while it
     * would stop every event loop to copy many small ones.
     */
    private PackedEntries store(PackedEntries batch) {
        if (slab.length - slabUsed < batch.size()) {
            long expected = reading.inputBytes() - stored;
            if (expected < SMALLEST_SLAB || batch.size() >= SMALLEST_SLAB) {
                return batch;
            }
            slab = new byte[(int) Math.min(LARGEST_SLAB, expected)];
            slabUsed = 0;
        }
        slabUsed += batch.size();
        return batch.movedTo(slab, slabUsed - batch.size());
    }

    private AliasLimitException overLimit(String what) {
        return new AliasLimitException(Excerpt.of(file.path()) + ": " + what, file.path(), null);
    }
}
