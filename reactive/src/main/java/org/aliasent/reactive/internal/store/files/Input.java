package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import org.aliasent.reactive.internal.store.versions.Versions;

/** The bytes of an aliases file, wherever they are kept. Every method may block. */
public abstract sealed class Input permits AliasFile, Content {

    /** The name of this input in diagnostics and errors. */
    public abstract Path path();

    /** Finds the present version, notes it in {@code versions}, and gives its size. Nothing is opened yet. */
    abstract long size(Versions versions);

    abstract Chunks chunks(long size, Chunks.Opener files);

    /**
     * Fails if the chunks so far may be of different versions.
     *
     * @param justOpened whether the path must still lead to the very file whose size was given
     */
    void verify(Versions versions, boolean justOpened) {}
}
