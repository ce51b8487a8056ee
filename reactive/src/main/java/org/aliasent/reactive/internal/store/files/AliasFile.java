package org.aliasent.reactive.internal.store.files;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An aliases file on disk. */
public final class AliasFile implements Input {

    private final Path path;
    private final Workers workers;
    private final VertxProvider vertx;
    private final RetryingStat stat;

    public AliasFile(Path absolutePath, Workers workers, VertxProvider vertx) {
        this.path = absolutePath;
        this.workers = workers;
        this.vertx = vertx;
        this.stat = new RetryingStat(absolutePath, workers);
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public Mono<Version> version(Versions versions) {
        return stat.stamp(versions).map(stamp -> {
            stamp.requireReadable(path);
            return new OnDisk(stamp.size(), versions);
        });
    }

    private <T> Flux<T> explainFailures(Flux<T> reads) {
        return reads.onErrorMap(
                failure -> !(failure instanceof AliasException || failure instanceof DefinitiveException), failure -> {
                    AliasException unreadable = Stamp.unreadable(path, failure);
                    // It was there for the stat a moment ago, so an editor is saving it.
                    return unreadable.getCause() instanceof NoSuchFileException ? Versions.changed(path) : unreadable;
                });
    }

    private final class OnDisk implements Version {
        private final long size;
        private final Versions versions;
        private boolean begun;

        OnDisk(long size, Versions versions) {
            this.size = size;
            this.versions = versions;
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        public Flux<Page> stream(Function<Flux<Chunk>, Flux<Page>> use) {
            return explainFailures(vertx.context().flux())
                    .single()
                    .flatMapMany(context ->
                            VertxChunks.of(path, size, context, chunks -> use.apply(explainFailures(chunks))));
        }

        @Override
        public Flux<Page> load(Function<Flux<Chunk>, Flux<Page>> use) {
            return StreamChunks.of(path, size, workers, chunks -> use.apply(explainFailures(chunks)));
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
