package org.aliasent.reactive.internal.store.files;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Aliases in memory, under a label. They have one version, and need neither a file nor Vert.x. */
public final class Content implements Input {

    private static final int CHUNK_BYTES = 256 * 1024;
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
    public Mono<Long> size(Versions versions, Lane lane) {
        if (bytes.length > maxBytes) {
            return Mono.error(() -> new AliasLimitException(
                    Excerpt.of(label) + ": is over the limit of " + maxBytes
                            + " bytes; raise Aliases.Builder.maxIndexBytes",
                    label,
                    null));
        }
        return Mono.just((long) bytes.length);
    }

    @Override
    public Flux<Page> read(long size, @Nullable VertxProvider vertx, Lane lane, Function<Flux<Chunk>, Flux<Page>> use) {
        return use.apply(Flux.range(0, bytes.length / CHUNK_BYTES + 1).map(number -> {
            int length = Math.min(CHUNK_BYTES, bytes.length - number * CHUNK_BYTES);
            return Chunk.of(bytes, number * CHUNK_BYTES, length, length < CHUNK_BYTES);
        }));
    }
}
