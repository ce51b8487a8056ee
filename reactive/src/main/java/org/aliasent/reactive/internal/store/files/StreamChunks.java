package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Cancellation;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Task;
import org.aliasent.reactive.internal.threads.Threads;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A file's bytes, by blocking reads. One task for each chunk, so that readings take turns. */
final class StreamChunks {

    private final Path path;
    private final ReadLengths lengths;
    /** The subscription, and a read that is under way. The last to leave closes the file, so none waits for a hung read. */
    private final AtomicInteger users = new AtomicInteger(1);

    private volatile @Nullable InputStream in;

    private StreamChunks(Path path, long size) {
        this.path = path;
        this.lengths = new ReadLengths(size);
    }

    static Flux<Page> of(Path path, long size, Lane lane, Function<Flux<Chunk>, Flux<Page>> use) {
        return Cancellation.guard(Flux.usingWhen(
                Mono.fromSupplier(() -> new StreamChunks(path, size)),
                file -> use.apply(lane.call(file::next).repeat().takeUntil(Chunk::last)),
                // Not in the lane, which drops what is cancelled or stuck.
                file -> Mono.create(sink -> Threads.WORKERS.execute(() -> {
                    file.leave();
                    sink.success();
                }))));
    }

    private Chunk next() {
        if (users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
            return Chunk.of(new byte[0], true);
        }
        try {
            byte[] bytes = new byte[lengths.next()];
            int length = Task.onDisk(path, () -> open().readNBytes(bytes, 0, bytes.length));
            return length == bytes.length ? Chunk.of(bytes, false) : Chunk.of(Arrays.copyOf(bytes, length), true);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            leave();
        }
    }

    private InputStream open() throws IOException {
        if (in == null) {
            in = Files.newInputStream(path);
        }
        return in;
    }

    private void leave() {
        try {
            if (users.decrementAndGet() == 0 && in != null) {
                in.close();
            }
        } catch (IOException ignored) {
            // Nothing was written, so nothing is lost.
        }
    }
}
