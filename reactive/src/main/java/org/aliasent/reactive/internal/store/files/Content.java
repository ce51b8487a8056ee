package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Lane;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Aliases in memory, under a label. They have one version, and need neither a file nor Vert.x. */
public final class Content implements Input, Input.Version {

    private static final int CHUNK_BYTES = 256 * 1024;

    private final Path label;
    private final byte[] bytes;
    private final long maxBytes;

    public Content(Path label, byte[] bytes, long maxBytes) {
        this.label = label;
        this.bytes = bytes;
        this.maxBytes = maxBytes;
    }

    @Override
    public Path path() {
        return label;
    }

    @Override
    public Mono<Version> version(Versions versions, Lane lane) {
        if (bytes.length > maxBytes) {
            return Mono.error(() -> new AliasLimitException(
                    Excerpt.of(label) + ": is over the limit of " + maxBytes
                            + " bytes; raise Aliases.Builder.maxIndexBytes",
                    label,
                    null));
        }
        return Mono.just(this);
    }

    @Override
    public long size() {
        return bytes.length;
    }

    @Override
    public Flux<Page> stream(Function<Flux<Chunk>, Flux<Page>> use) {
        return use.apply(Flux.range(0, bytes.length / CHUNK_BYTES + 1).map(number -> new Slice(number * CHUNK_BYTES)));
    }

    @Override
    public Flux<Page> load(Function<Flux<Chunk>, Flux<Page>> use) {
        return stream(use);
    }

    @Override
    public void verify(Chunk chunk) {}

    private final class Slice implements Chunk {
        private final int start;

        Slice(int start) {
            this.start = start;
        }

        @Override
        public int length() {
            return Math.min(CHUNK_BYTES, bytes.length - start);
        }

        @Override
        public boolean last() {
            return length() < CHUNK_BYTES;
        }

        @Override
        public void copy(int from, int to, byte[] target, int at) {
            System.arraycopy(bytes, start + from, target, at, to - from);
        }
    }
}
