package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The bytes of an aliases file, wherever they are kept. */
public interface Input {

    /** The name of this input in diagnostics and errors. */
    Path path();

    /** Finds the present version, notes it in {@code versions}, and gives its size. Nothing is opened yet. */
    Mono<Long> size(Versions versions, Lane lane);

    /**
     * Gives the bytes to {@code use}, as chunks that end with a {@link Chunk#last() last} one. A file stays open until
     * {@code use} is done: once it is closed a later file may get its inode, and look like a rewrite.
     *
     * @param vertx reads a listing; null for an index, which must wait for no thread of the application
     */
    Flux<Page> read(long size, @Nullable VertxProvider vertx, Lane lane, Function<Flux<Chunk>, Flux<Page>> use);

    /**
     * Fails if the chunks so far may be of different versions. Blocks.
     *
     * @param justOpened whether the path must still lead to the very file whose size was given
     */
    default void verify(Versions versions, boolean justOpened) {}
}
