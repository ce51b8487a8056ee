package org.aliasent.reactive.internal.store.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.store.files.Reading;
import reactor.core.publisher.Mono;

/** Gathers the batches of one reading into an index, within the limit and within the heap. */
public final class IndexBuilder {

    // Three quarters of the heap. The rest is left to the application and to the garbage collector.
    private static final long HEAP_BUDGET = Runtime.getRuntime().maxMemory() / 4 * 3;

    private static final int SMALLEST_SLAB = 2 * 1024 * 1024;
    // With its header, an array of this size just fills whole regions of G1.
    private static final int LARGEST_SLAB = 16 * 1024 * 1024 - 64;

    private final Reading reading;
    private final long maxIndexBytes;
    private final List<Page> pages = new ArrayList<>();
    private byte[] slab = new byte[0];
    private int slabUsed;
    private long stored;
    private long heapBytes;
    private long entries;

    /** {@code heapInUse} is what the index that this one replaces still holds. */
    public IndexBuilder(Reading reading, long maxIndexBytes, long heapInUse) {
        this.reading = reading;
        this.maxIndexBytes = maxIndexBytes;
        this.heapBytes = heapInUse;
    }

    public Mono<AliasIndex> build() {
        return reading.load()
                .concatMap(page -> reading.lane().run(() -> add(page)), 1)
                .then(reading.lane()
                        .callNext(() -> new AliasIndex(pages, reading.options().packedCharset(), reading.findings())))
                .doOnError(failure -> pages.clear());
    }

    private void add(Page page) {
        PackedEntries batch = page.entries();
        if (reading.inputBytes() > maxIndexBytes) {
            throw overLimit(
                    page.file(),
                    "is over the limit of " + maxIndexBytes
                            + " bytes for lookups, includes counted each time; raise Aliases.Builder.maxIndexBytes");
        }
        heapBytes += batch.size();
        entries += batch.count();
        if (heapBytes + Slots.mostBytes(entries) > HEAP_BUDGET) {
            throw overLimit(
                    page.file(),
                    "the heap cannot hold its index, includes counted each time; raise -Xmx, or lower Aliases.Builder.maxIndexBytes");
        }
        pages.add(new Page(page.file(), store(batch)));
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

    private static AliasLimitException overLimit(Path file, String what) {
        return new AliasLimitException(Excerpt.of(file) + ": " + what, file, null);
    }
}
