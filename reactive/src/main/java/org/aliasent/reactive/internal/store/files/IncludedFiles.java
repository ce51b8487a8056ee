package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aliasent.reactive.internal.parser.grammar.IncludeResolver;
import org.aliasent.reactive.internal.threads.Task;

/** Reads the includes of one reading, on the worker that parses. A list that many aliases share is read once. */
final class IncludedFiles implements IncludeResolver {

    private static final int CACHE_BYTES = 8 * 1024 * 1024;
    private static final int BYTES_PER_CACHED_FILE = 256;
    private static final int MOST_VERIFIED_EACH_TIME = 64;

    private final IncludeRule rule;
    private final Versions versions;
    private final Map<Path, byte[]> cache = new HashMap<>();
    private long cachedBytes;
    private final List<Path> unverified = new ArrayList<>();
    private boolean postponed;

    IncludedFiles(IncludeRule rule, Versions versions) {
        this.rule = rule;
        this.versions = versions;
    }

    @Override
    public Path locate(Path absolute) {
        return rule.locate(absolute);
    }

    @Override
    public byte[] read(Path file, int atMost) {
        byte[] bytes = cache.get(file);
        if (bytes == null) {
            bytes = readFromDisk(file, atMost);
            if (cachedBytes > CACHE_BYTES) {
                cache.clear();
                cachedBytes = 0;
            }
            cache.put(file, bytes);
            cachedBytes += bytes.length + BYTES_PER_CACHED_FILE;
        }
        return bytes;
    }

    /**
     * Fails if the includes read since the last call may be of another version than the earlier files. With many files,
     * checking all for each batch would be quadratic, so the earlier ones wait for the {@code last} call.
     */
    void verify(boolean last) {
        if (!unverified.isEmpty() && versions.count() > MOST_VERIFIED_EACH_TIME && !last) {
            versions.requireUnchanged(unverified);
            postponed = true;
        } else if (!unverified.isEmpty() || (postponed && last)) {
            versions.requireWhole();
            postponed = false;
        }
        unverified.clear();
    }

    private byte[] readFromDisk(Path file, int atMost) {
        if (!rule.allowsFiles()) {
            rule.admit(file);
        }
        FileStamp stamp = FileStamp.of(file);
        versions.add(file, stamp);
        unverified.add(file);
        try {
            Path admitted = Task.onDisk(file, () -> rule.admit(file));
            stamp.requireReadable(file);
            return FileStamp.readAtMost(atMost, admitted);
        } catch (IOException failure) {
            if (!(failure instanceof AccessDeniedException)) {
                versions.doubt();
            }
            throw FileStamp.unreadable(file, failure);
        }
    }
}
