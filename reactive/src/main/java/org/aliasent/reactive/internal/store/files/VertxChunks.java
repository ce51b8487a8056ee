package org.aliasent.reactive.internal.store.files;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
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

/** A file's bytes, through the Vert.x file system. */
final class VertxChunks implements Chunks {

    /** A file up to this size is read in one call, which holds nothing open and needs no thread of Vert.x. */
    private static final int LARGEST_READ_WHOLE = 256 * 1024;

    /** More than a listing makes for its first entry, so that only one that is being read on asks for large ones. */
    private static final int SMALL_READS_FIRST = 6;

    /** The listings that may make large reads, in the whole JVM. Each holds about 2 MB, also while it is paused. */
    private static final Semaphore FAST_LISTINGS = new Semaphore(4);

    private static final Duration A_MOMENT = Duration.ofMillis(50);
    private static final int MOMENTS_BETWEEN_PROBES = 5;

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

    /** Where reads are answered; null on our own Vert.x. */
    private @Nullable Context loop;

    private volatile CompletableFuture<Boolean> loopHasTurned = CompletableFuture.completedFuture(true);
    private boolean closing;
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
                .call(
                        subscriber,
                        files -> BlockingCall.onDisk(path, absolute -> files.readFileBlocking(absolute.toString())));
        return new Chunk(all::getBytes, all.length(), true);
    }

    private Chunk nextPart() {
        AsyncFile open = file != null ? file : open();
        Read read = ahead != null ? ahead : startRead(open, nextLength());
        if (!await(open, read.bytes())) {
            ahead = read;
            return Chunk.of(new byte[0], false);
        }
        ahead = null;
        Buffer bytes = read.bytes().join();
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
                        files -> BlockingCall.onDisk(path, absolute -> {
                            loop = Vertx.currentContext();
                            file = files.openBlocking(absolute.toString(), readOnly);
                            lifetime.countBusy(1);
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
        return BlockingCall.onDisk(path, unused -> future(open.read(Buffer.buffer(length), 0, position, length)));
    }

    /** Returns false if the application blocks the event loop, which must not hold a worker that other listings need. */
    private boolean await(AsyncFile open, CompletableFuture<Buffer> read) {
        CompletableFuture<?> begun = read;
        for (int moments = 1; !BlockingCall.isDoneWithin(A_MOMENT, begun); moments++) {
            BlockingCall.stopIfCancelled();
            if (isLoopBlocked()) {
                return false;
            }
            if (moments == MOMENTS_BETWEEN_PROBES) {
                // Waiting for busy threads is no hang. Once an empty read has come back, the one before it has begun.
                begun = CompletableFuture.anyOf(read, start(open, 0));
            } else if (moments % MOMENTS_BETWEEN_PROBES == 0) {
                probe();
            }
        }
        if (!read.isDone()) {
            BlockingCall.watched(answer, () -> outlast(open, read));
        }
        lifetime.watchdog().onReturn(answer);
        return true;
    }

    private boolean isLoopBlocked() {
        if (loop == null) {
            return false;
        }
        CompletableFuture<Boolean> turned = new CompletableFuture<>();
        loopHasTurned = turned;
        loop.runOnContext(now -> turned.complete(true));
        return !BlockingCall.isDoneWithin(A_MOMENT, turned);
    }

    @Override
    public CompletableFuture<?> ready() {
        return loopHasTurned;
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
        while (!BlockingCall.isDoneWithin(A_MOMENT, over) && !lifetime.isClosed()) {
            if (BlockingCall.isCancelled() && !closing) {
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
        AsyncFile open = file;
        if (open == null) {
            released.complete(true);
        } else if (!closing) {
            CompletableFuture<Void> closed =
                    BlockingCall.watched(new Watchdog.Call(AsyncFile.class, path), () -> startToClose(open));
            // A listing ends with its file closed, unless that takes long: the event loop may be blocked.
            BlockingCall.isDoneWithin(A_MOMENT, closed);
        }
    }

    /** A close that hangs or fails is no error, since nothing was written. */
    private CompletableFuture<Void> startToClose(AsyncFile open) {
        CompletableFuture<Void> closed = new CompletableFuture<>();
        closing = true;
        var unused = closed.thenRun(() -> {
            lifetime.countBusy(-1);
            released.complete(true);
        });
        try {
            open.close().onComplete(done -> closed.complete(null));
        } catch (RuntimeException | Error notClosed) {
            closed.complete(null);
            throw notClosed;
        }
        Disposable watch = lifetime.watchdog().watch(null, () -> 0, () -> released.complete(true));
        unused = released.thenRun(watch::dispose);
        return closed;
    }

    private static <T> CompletableFuture<T> future(Future<T> call) {
        return call.toCompletionStage().toCompletableFuture();
    }
}
