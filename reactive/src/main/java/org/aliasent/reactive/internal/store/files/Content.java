package org.aliasent.reactive.internal.store.files;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.store.versions.Versions;

/** Aliases in memory, under a label. They have one version, and need neither a file nor Vert.x. */
public final class Content extends Input {

    private static final int SMALL = 16 * 1024;

    private final Path label;
    private final byte[] bytes;
    private final boolean copied;
    private final long maxBytes;

    /** Copies the bytes so that the caller may reuse the array, but only once they are within the limit. */
    private Content(Path label, byte[] bytes, boolean copied, long maxBytes) {
        this.label = label;
        this.copied = copied || bytes.length <= maxBytes;
        this.bytes = this.copied && !copied ? bytes.clone() : bytes;
        this.maxBytes = maxBytes;
    }

    public static Content of(String label, byte[] bytes, long maxBytes) {
        try {
            return new Content(Path.of(label), bytes, false, maxBytes);
        } catch (InvalidPathException notInThisLocale) {
            return new Content(Path.of(label.replaceAll("[^\\w ./-]", "_")), bytes, false, maxBytes);
        }
    }

    public Content limitedTo(long most) {
        return new Content(label, bytes, copied, most);
    }

    /** Whether it can be parsed in about a millisecond. */
    public boolean isSmall() {
        return bytes.length <= SMALL;
    }

    @Override
    public Path path() {
        return label;
    }

    @Override
    long size(Versions versions) {
        if (bytes.length > maxBytes) {
            throw new AliasLimitException(
                    Excerpt.of(label) + ": is over the limit of " + maxBytes + " bytes",
                    new Advice("raise", "maxIndexBytes"),
                    label,
                    null);
        }
        return bytes.length;
    }

    @Override
    Chunks chunks(long size, Chunks.Opener files) {
        AtomicInteger position = new AtomicInteger();
        return () -> {
            int length = Math.min(Chunks.SMALL, bytes.length - position.get());
            return Chunk.of(bytes, position.getAndAdd(length), length, length < Chunks.SMALL);
        };
    }
}
