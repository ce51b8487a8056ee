package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.aliasent.reactive.internal.parser.lines.Chunk;

/** The bytes of one input. A file is opened by the first {@link #next}, so that a failed open is closed like any other. */
interface Chunks {

    /** Opens files for one reading. */
    @FunctionalInterface
    interface Opener {
        Chunks of(Path file, long size);
    }

    /** A listing's chunk. A paused listing holds about seven times as much. */
    int SMALL = 32 * 1024;

    /** For an index, and for the few listings that may go fast. */
    int LARGE = 256 * 1024;

    /** Call it until it gives a {@link Chunk#last() last} one. A chunk is valid until the next call. Blocks. */
    Chunk next() throws IOException;

    /** After an empty chunk that is not the last: completes when it is worth asking again. */
    default CompletableFuture<?> ready() {
        return CompletableFuture.completedFuture(true);
    }

    /** Blocks. */
    default void close() {}
}
