package org.aliasent.reactive.internal.files;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.lines.Chunk;
import org.aliasent.reactive.internal.threads.Lease;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A file's bytes, by positional reads of a Vert.x {@code AsyncFile}. */
final class Chunks {

    private static final int SMALLEST_READ = 4 * 1024;
    private static final int FIRST_READ = 64 * 1024;
    // Each read costs several thread hops, so reads double in size while the subscriber keeps asking.
    private static final int LARGEST_READ = (int)
            Math.max(FIRST_READ, Math.min(1000 * 1024, Runtime.getRuntime().maxMemory() / 512));

    private record Read(Buffer buffer, boolean last) implements Chunk {
        @Override
        public int length() {
            return buffer.length();
        }

        @Override
        public void copy(int from, int to, byte[] target, int at) {
            buffer.getBytes(from, to, target, at);
        }
    }

    private final Lease lease;
    private final AsyncFile file;
    private int readLength;
    private long position;

    private Chunks(Lease lease, AsyncFile file, long size) {
        this.lease = lease;
        this.file = file;
        // One byte more than the size, so that a small file's first read also finds its end.
        this.readLength = (int) Math.max(SMALLEST_READ, Math.min(FIRST_READ, size + 1));
    }

    static Flux<Chunk> of(Path path, Stamp stamp, Lease lease) {
        if (stamp.type() == Stamp.Type.NULL_DEVICE) {
            return Flux.just(Chunk.of(new byte[0], true));
        }
        return lease.open(path)
                .map(file -> new Chunks(lease, file, stamp.size()))
                .flatMapMany(Chunks::all)
                .onErrorMap(failure -> !(failure instanceof AliasException), failure -> explain(path, failure));
    }

    private static AliasException explain(Path path, Throwable failure) {
        AliasException unreadable = Stamp.unreadable(path, failure);
        // It was there for the stat a moment ago, so an editor is saving it.
        return unreadable.getCause() instanceof NoSuchFileException ? Versions.changed(path) : unreadable;
    }

    private Flux<Chunk> all() {
        return next().repeat().takeUntil(Chunk::last);
    }

    private Mono<Chunk> next() {
        return lease.call(() -> file.read(Buffer.buffer(readLength), 0, position, readLength))
                .map(buffer -> {
                    position += buffer.length();
                    // Vert.x fills the buffer unless the file ends.
                    boolean last = buffer.length() < readLength;
                    readLength = Math.min(2 * readLength, LARGEST_READ);
                    return new Read(buffer, last);
                });
    }
}
