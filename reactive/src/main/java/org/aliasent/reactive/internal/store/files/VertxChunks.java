package org.aliasent.reactive.internal.store.files;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.FileSystemException;
import io.vertx.core.file.OpenOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.SubscriberContext;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/** A file's bytes, through the Vert.x file system. The path must be absolute, or Vert.x would try the class path. */
final class VertxChunks implements Chunks {

    /** A file up to this size is read in one call, which holds nothing open and needs no thread of Vert.x. */
    private static final int LARGEST_READ_WHOLE = 256 * 1024;

    /** More than a listing makes for its first entry, so that only one that is being read on asks for large ones. */
    private static final int SMALL_READS_FIRST = 6;

    /** The listings that may make large reads, in the whole JVM. Each holds about 2 MB, also while it is paused. */
    private static final Semaphore FAST_LISTINGS = new Semaphore(4);

    private static final Duration BETWEEN_PROBES = Duration.ofMillis(250);

    private record Read(CompletableFuture<Buffer> bytes, int length) {}

    private final Path path;
    private final long size;

    /** The wait for a read, which on a borrowed Vert.x is another call than its start. */
    private final Watchdog.Call answer;

    private final Lifetime lifetime;
    private final SubscriberContext subscriber;

    /** Completes when the file is closed, or when that has taken too long. Vert.x does not stop before. */
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();

    private @Nullable AsyncFile file;
    private @Nullable CompletableFuture<Void> closing;
    private @Nullable Read ahead;
    private long position;
    private boolean fast;

    VertxChunks(Path path, long size, Lifetime lifetime, SubscriberContext subscriber) {
        this.path = path;
        this.size = size;
        this.answer = new Watchdog.Call(VertxChunks.class, path);
        this.lifetime = lifetime;
        this.subscriber = subscriber;
    }

    @Override
    public Chunk next() throws IOException {
        try {
            // A file of size zero, as in /proc, may still give any amount, so it is read in chunks.
            return size > 0 && size <= LARGEST_READ_WHOLE ? whole() : nextPart();
        } catch (FileSystemException failure) {
            throw new IOException(failure);
        } catch (CompletionException failure) {
            throw asIOException(failure);
        }
    }

    private static IOException asIOException(CompletionException failure) {
        if (failure.getCause() instanceof Error error) {
            throw error;
        }
        return new IOException(failure.getCause());
    }

    private Chunk whole() {
        Buffer all = lifetime.vertx()
                .call(subscriber, files -> BlockingCall.onDisk(path, () -> files.readFileBlocking(path.toString())));
        return new Chunk(all::getBytes, all.length(), true);
    }

    private Chunk nextPart() {
        AsyncFile open = file != null ? file : open();
        Read read = ahead != null ? ahead : startRead(open, nextLength());
        ahead = null;
        Buffer bytes = await(open, read.bytes());
        position += bytes.length();
        // Vert.x fills the buffer unless the file ends.
        boolean last = bytes.length() < read.length();
        // A read that nobody waits for must not hang a borrowed worker for each of hundreds of listings.
        if (!last && (fast || !lifetime.vertx().isBorrowed())) {
            ahead = startRead(open, nextLength());
        }
        return new Chunk(bytes::getBytes, bytes.length(), last);
    }

    private AsyncFile open() {
        lifetime.vertx().hold(subscriber, released);
        // Vert.x's default options would create the file.
        OpenOptions readOnly = new OpenOptions().setRead(true).setWrite(false).setCreate(false);
        return lifetime.vertx()
                .open(
                        subscriber,
                        files -> BlockingCall.onDisk(path, () -> {
                            file = files.openBlocking(path.toString(), readOnly);
                            return file;
                        }));
    }

    private int nextLength() {
        fast = fast || (position >= SMALL_READS_FIRST * SMALL && FAST_LISTINGS.tryAcquire());
        return fast ? LARGE : SMALL;
    }

    private Read startRead(AsyncFile open, int length) {
        lifetime.watchdog().admit(answer);
        return new Read(start(open, length), length);
    }

    /** On our own Vert.x the disk is read before this returns. */
    private CompletableFuture<Buffer> start(AsyncFile open, int length) {
        return BlockingCall.onDisk(path, () -> future(open.read(Buffer.buffer(length), 0, position, length)));
    }

    private Buffer await(AsyncFile open, CompletableFuture<Buffer> read) {
        if (!BlockingCall.isDoneWithin(BETWEEN_PROBES, read)) {
            // Waiting for busy threads is no hang. Once an empty read has come back, the one before it has begun.
            CompletableFuture<?> begun = CompletableFuture.anyOf(read, start(open, 0));
            while (!BlockingCall.isDoneWithin(BETWEEN_PROBES, begun)) {
                probe();
            }
            BlockingCall.watched(answer, () -> outlast(open, read));
        }
        lifetime.watchdog().onReturn(answer);
        return read.join();
    }

    /** Asks the disk directly, since other reads that hang on it may be what keeps the threads busy. */
    private void probe() {
        try {
            if (FileStamp.of(path).type() == FileStamp.Type.REGULAR) {
                FileStamp.readAtMost(1, path);
            }
        } catch (IOException refused) {
            // A disk that refuses does not hang, which is all that the probe asks.
        }
    }

    /** Stays while the read holds a thread of Vert.x, so that it counts among the hung calls of this Aliases. */
    private boolean outlast(AsyncFile open, CompletableFuture<Buffer> read) {
        CompletableFuture<?> over = read;
        while (!BlockingCall.isDoneWithin(BETWEEN_PROBES, over) && !lifetime.isClosed()) {
            if (BlockingCall.isCancelled() && closing == null) {
                // The JDK never answers a read that meets an Error, but a close waits only for real ones.
                over = CompletableFuture.anyOf(read, startToClose(open));
            }
        }
        if (!read.isDone()) {
            throw new DefinitiveException(Lifetime.closedError());
        }
        return true;
    }

    @Override
    public void close() {
        if (fast) {
            fast = false;
            FAST_LISTINGS.release();
        }
        try {
            if (file != null && closing == null) {
                AsyncFile open = file;
                var unused = BlockingCall.watched(new Watchdog.Call(AsyncFile.class, path), () -> startToClose(open));
            }
            if (closing != null) {
                released.join();
            }
        } finally {
            released.complete(true);
        }
    }

    /** A close that hangs is given up without an error, since nothing was written. */
    private CompletableFuture<Void> startToClose(AsyncFile open) {
        CompletableFuture<Void> closed = future(open.close());
        closing = closed;
        Disposable watch = lifetime.watchdog().watch(null, () -> 0, () -> released.complete(true));
        var unused = closed.whenComplete((done, failure) -> {
            watch.dispose();
            released.complete(true);
        });
        return closed;
    }

    private static <T> CompletableFuture<T> future(Future<T> call) {
        return call.toCompletionStage().toCompletableFuture();
    }
}
