package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Cancellation;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A file's bytes, by blocking reads on the workers. One task for each chunk, so that readings take turns. */
final class StreamChunks {

    private final Path path;
    private final ReadLengths lengths;
    private @Nullable InputStream in;
    private boolean closed;

    private StreamChunks(Path path, long size) {
        this.path = path;
        this.lengths = new ReadLengths(size);
    }

    static Flux<Page> of(Path path, long size, Workers workers, Function<Flux<Chunk>, Flux<Page>> use) {
        return Cancellation.guard(Flux.usingWhen(
                Mono.fromSupplier(() -> new StreamChunks(path, size)),
                file -> use.apply(workers.call(file::next).repeat().takeUntil(Chunk::last)),
                file -> workers.run(file::close)));
    }

    private synchronized Chunk next() {
        if (closed) {
            return Chunk.of(new byte[0], true);
        }
        try {
            if (in == null) {
                in = Files.newInputStream(path);
            }
            byte[] bytes = new byte[lengths.next()];
            int length = in.readNBytes(bytes, 0, bytes.length);
            return length == bytes.length ? Chunk.of(bytes, false) : Chunk.of(Arrays.copyOf(bytes, length), true);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private synchronized void close() {
        closed = true;
        try {
            if (in != null) {
                in.close();
            }
        } catch (IOException ignored) {
            // Nothing was written, so nothing is lost.
        }
    }
}
