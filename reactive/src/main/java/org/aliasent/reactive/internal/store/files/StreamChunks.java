package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.aliasent.reactive.internal.threads.Watchdog;
import org.jspecify.annotations.Nullable;

/** A file's bytes, by blocking reads. */
final class StreamChunks implements Chunks {

    private final Path path;
    private final byte[] buffer;
    private @Nullable InputStream in;

    StreamChunks(Path path, long size, int chunkBytes) {
        this.path = path;
        // One byte more than the size, so that a small file's first read also finds its end. In /proc the size is zero.
        this.buffer = new byte[(int) Math.min(chunkBytes, size == 0 ? SMALL : size + 1)];
    }

    @Override
    public Chunk next() throws IOException {
        int length = BlockingCall.onDisk(path, absolute -> open(absolute).readNBytes(buffer, 0, buffer.length));
        return Chunk.of(buffer, 0, length, length < buffer.length);
    }

    private InputStream open(Path absolute) throws IOException {
        if (in == null) {
            in = Files.newInputStream(absolute);
        }
        return in;
    }

    @Override
    public void close() {
        InputStream opened = in;
        try {
            if (opened != null) {
                BlockingCall.watched(new Watchdog.Call(StreamChunks.class, path), () -> {
                    opened.close();
                    return true;
                });
            }
        } catch (IOException ignored) {
            // Nothing was written, so nothing is lost.
        }
    }
}
