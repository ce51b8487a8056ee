package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Lane;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The bytes of an aliases file, wherever they are kept. */
public interface Input {

    /** The name of this input in diagnostics and errors. */
    Path path();

    /** Finds the present version, and notes it in {@code versions}. Nothing is opened yet. */
    Mono<Version> version(Versions versions, Lane lane);

    /**
     * One version of the bytes, given to {@code use} as chunks that end with a {@link Chunk#last() last} one. A file
     * stays open until {@code use} is done: once it is closed a later file may get its inode, and look like a rewrite.
     */
    interface Version {

        long size();

        /** Reads for a listing: through the Vert.x file system, at the subscriber's pace. */
        Flux<Page> stream(Function<Flux<Chunk>, Flux<Page>> use);

        /** Reads for an index, and so waits for no thread of the application. */
        Flux<Page> load(Function<Flux<Chunk>, Flux<Page>> use);

        /** Fails if the chunks up to this one may be of different versions. Blocks. */
        void verify(Chunk chunk);
    }
}
