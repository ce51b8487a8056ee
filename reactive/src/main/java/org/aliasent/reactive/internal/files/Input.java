package org.aliasent.reactive.internal.files;

import java.nio.file.Path;
import org.aliasent.reactive.internal.lines.Chunk;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The bytes of an aliases file, wherever they are kept. */
public interface Input {

    /** What diagnostics and errors call it. */
    Path path();

    /** Finds the present version, and notes it in {@code versions}. Nothing is opened yet. */
    Mono<Version> version(Versions versions);

    /** One version of the bytes. Each publisher ends with a {@link Chunk#last() last} chunk. */
    interface Version {

        long size();

        /** For a listing: through the Vert.x file system, at the subscriber's pace. */
        Flux<Chunk> stream();

        /** For an index, which must not wait for any thread of the application. */
        Flux<Chunk> load();

        /** Fails if the chunks up to this one may be of different versions. Blocks. */
        void verify(Chunk chunk);
    }
}
