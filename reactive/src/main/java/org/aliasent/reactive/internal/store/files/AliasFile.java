package org.aliasent.reactive.internal.store.files;

import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.store.versions.RetryingStat;
import org.aliasent.reactive.internal.store.versions.Tail;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An aliases file on disk. */
public final class AliasFile implements Input {

    private final Path path;
    private final RetryingStat stat;

    public AliasFile(Path absolutePath) {
        this.path = absolutePath;
        this.stat = new RetryingStat(absolutePath, Tail.Layout.ALIASES);
    }

    @Override
    public Path path() {
        return path;
    }

    /** Blocks. */
    public boolean hasEverExisted() {
        return stat.hasEverExisted();
    }

    @Override
    public Mono<Long> size(Versions versions, Lane lane) {
        return stat.stamp(versions, lane).map(stamp -> {
            stamp.requireReadable(path);
            return stamp.size();
        });
    }

    @Override
    public Flux<Page> read(long size, @Nullable VertxProvider vertx, Lane lane, Function<Flux<Chunk>, Flux<Page>> use) {
        Function<Flux<Chunk>, Flux<Page>> explained = use.compose(this::explainFailures);
        return vertx != null && vertx.readsFiles() && canBeNamedByAString()
                ? VertxChunks.of(path, size, vertx, lane, explained)
                : StreamChunks.of(path, size, lane, explained);
    }

    /** Vert.x takes a path as a String, which cannot hold bytes that are not valid in the JVM's locale. */
    private boolean canBeNamedByAString() {
        try {
            return Path.of(path.toString()).equals(path);
        } catch (InvalidPathException notInThisLocale) {
            return false;
        }
    }

    private Flux<Chunk> explainFailures(Flux<Chunk> reads) {
        return reads.onErrorMap(
                failure -> !(failure instanceof AliasException || failure instanceof DefinitiveException), failure -> {
                    RuntimeException unreadable = FileStamp.unreadable(path, failure);
                    // The stat found the file a moment ago, so if it is gone now, an editor is saving it.
                    return unreadable.getCause() instanceof NoSuchFileException ? Versions.changed(path) : unreadable;
                });
    }

    @Override
    public void verify(Versions versions, boolean justOpened) {
        if (justOpened) {
            versions.requireUnchanged(path);
        } else {
            versions.requireNotRewritten(path);
        }
    }
}
