package org.aliasent.reactive.internal.store.index;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.store.files.Reading;

/** Gathers the batches of one reading into an index, within the limit. */
public final class IndexBuilder {

    private static final int SMALLEST_SLAB = 2 * 1024 * 1024;
    // With its header, an array of this size just fills whole regions of G1.
    private static final int LARGEST_SLAB = 16 * 1024 * 1024 - 64;

    private final Reading reading;
    private final long maxIndexBytes;
    private final List<Page> pages = new ArrayList<>();
    private byte[] slab = new byte[0];
    private int slabUsed;
    private long stored;

    private IndexBuilder(Reading reading, long maxIndexBytes) {
        this.reading = reading;
        this.maxIndexBytes = maxIndexBytes;
    }

    /** Blocks. */
    public static AliasIndex build(Reading reading, long maxIndexBytes) {
        IndexBuilder builder = new IndexBuilder(reading, maxIndexBytes);
        reading.forEachPage(builder::add);
        return new AliasIndex(builder.pages, reading.options().packedCharset(), reading.findings());
    }

    private void add(Page page) {
        PackedEntries batch = page.entries();
        if (reading.inputBytes() > maxIndexBytes) {
            throw new AliasLimitException(
                    Excerpt.of(page.file()) + ": is over the limit of " + maxIndexBytes
                            + " bytes for lookups, includes counted each time",
                    new Advice("raise", "maxIndexBytes"),
                    page.file(),
                    null);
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
}
