package org.aliasent.reactive.internal.store.files;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.VertxProvider;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An aliases file on disk. */
public final class AliasFile implements Input {

    private final Path path;
    private final VertxProvider vertx;
    private final RetryingStat stat;

    public AliasFile(Path absolutePath, VertxProvider vertx) {
        this.path = absolutePath;
        this.vertx = vertx;
        this.stat = new RetryingStat(absolutePath);
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public Mono<Version> version(Versions versions, Lane lane) {
        return stat.stamp(versions, lane).map(stamp -> {
            stamp.requireReadable(path);
            return new OnDisk(stamp.size(), versions, lane);
        });
    }

    private <T> Flux<T> explainFailures(Flux<T> reads) {
        return reads.onErrorMap(
                failure -> !(failure instanceof AliasException || failure instanceof DefinitiveException), failure -> {
                    RuntimeException unreadable = FileStamp.unreadable(path, failure);
                    // The stat found the file a moment ago, so if it is gone now, an editor is saving it.
                    return unreadable.getCause() instanceof NoSuchFileException ? Versions.changed(path) : unreadable;
                });
    }

    private final class OnDisk implements Version {
        private final long size;
        private final Versions versions;
        private final Lane lane;
        private boolean begun;

        OnDisk(long size, Versions versions, Lane lane) {
            this.lane = lane;
            this.size = size;
            this.versions = versions;
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        public Flux<Page> stream(Function<Flux<Chunk>, Flux<Page>> use) {
            return VertxChunks.of(path, size, vertx, lane, chunks -> use.apply(explainFailures(chunks)));
        }

        @Override
        public Flux<Page> load(Function<Flux<Chunk>, Flux<Page>> use) {
            return StreamChunks.of(path, size, lane, chunks -> use.apply(explainFailures(chunks)));
        }

        @Override
        public void verify(Chunk chunk) {
            if (begun || chunk.last()) {
                versions.requireNotRewritten(path);
            } else {
                versions.requireUnchanged(path);
            }
            begun = true;
        }
    }
}
