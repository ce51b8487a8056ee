package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Task;
import org.aliasent.reactive.internal.threads.Threads;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A file's bytes, by blocking reads. One task for each chunk, so that readings take turns. */
final class StreamChunks implements OpenFile {

    private final Path path;
    private final ReadLengths lengths;
    private final Watchdog watchdog;
    private final AtomicBoolean closing = new AtomicBoolean();
    private final CompletableFuture<Mono<Void>> closed = new CompletableFuture<>();
    /** Counts the subscription and a running read. The last to leave closes the file, so none waits for a hung read. */
    private final AtomicInteger users = new AtomicInteger(1);

    private volatile @Nullable InputStream in;

    private StreamChunks(Path path, long size, Watchdog watchdog) {
        this.watchdog = watchdog;
        this.path = path;
        this.lengths = new ReadLengths(size);
    }

    static Flux<Page> of(Path path, long size, Lane lane, Function<Flux<Chunk>, Flux<Page>> use) {
        return OpenFile.using(
                scope -> new StreamChunks(path, size, lane.watchdog()),
                file -> use.apply(lane.call(file::next).repeat().takeUntil(Chunk::last)));
    }

    /** Closes on a worker outside the lane, whose calls may hang. A close that hangs is given up: all is read. */
    @Override
    public void startToClose() {
        if (closing.getAndSet(true)) {
            return;
        }
        Runnable goOn = () -> closed.complete(Mono.empty());
        Disposable.Swap watch = Disposables.swap();
        Threads.WORKERS.execute(() -> {
            try {
                leave();
            } finally {
                watch.dispose();
                goOn.run();
            }
        });
        watch.update(watchdog.watch(new Watchdog.Call(StreamChunks.class, path), () -> 0, goOn));
    }

    @Override
    public CompletableFuture<Mono<Void>> closed() {
        return closed;
    }

    private Chunk next() {
        if (users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
            return Chunk.of(new byte[0], true);
        }
        try {
            byte[] bytes = new byte[lengths.next()];
            int length = Task.onDisk(path, () -> open().readNBytes(bytes, 0, bytes.length));
            return Chunk.of(bytes, 0, length, length < bytes.length);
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
