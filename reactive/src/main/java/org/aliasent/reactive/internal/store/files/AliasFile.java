package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.store.versions.RetryingStat;
import org.aliasent.reactive.internal.store.versions.Tail;
import org.aliasent.reactive.internal.store.versions.Versions;

/** An aliases file on disk. */
public final class AliasFile extends Input {

    private final Path path;
    private final RetryingStat stat;

    public AliasFile(Path path) {
        this.path = path;
        this.stat = new RetryingStat(path, Tail.Layout.ALIASES);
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
    long size(Versions versions) {
        FileStamp stamp = stat.stamp(versions);
        stamp.requireReadable(path);
        return stamp.size();
    }

    @Override
    Chunks chunks(long size, Chunks.Opener files) {
        return files.of(path, size);
    }

    @Override
    void verify(Versions versions, boolean justOpened) {
        if (justOpened) {
            versions.requireUnchanged(path);
        } else {
            versions.requireNotRewritten(path);
        }
    }
}
