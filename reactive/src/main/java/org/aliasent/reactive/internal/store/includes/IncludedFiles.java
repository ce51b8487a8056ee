package org.aliasent.reactive.internal.store.includes;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aliasent.reactive.internal.parser.grammar.IncludeResolver;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/** Reads the includes of one reading, on the worker that parses. A list that many aliases share is read once. */
public final class IncludedFiles implements IncludeResolver {

    private static final int CACHE_BYTES = 8 * 1024 * 1024;
    private static final int BYTES_PER_CACHED_FILE = 256;
    private static final int MOST_VERIFIED_EACH_TIME = 64;

    /** {@code way} is null unless the rule asks who owns the file. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Included(byte[] bytes, Ownership.@Nullable Way way) {}

    private final IncludeRule rule;
    private final int mostCachedBytes;
    private final OwnerRule owners;
    private final Versions versions;
    private final Map<Path, Included> cache = new HashMap<>();
    private long cachedBytes;
    private final List<Path> unverified = new ArrayList<>();
    private boolean postponed;

    public IncludedFiles(IncludeRule rule, Versions versions) {
        this(rule, versions, CACHE_BYTES);
    }

    /** It keeps the last list that it has read, and earlier ones up to {@code mostCachedBytes}. */
    public IncludedFiles(IncludeRule rule, Versions versions, int mostCachedBytes) {
        this.mostCachedBytes = mostCachedBytes;
        this.rule = rule;
        this.owners = new OwnerRule(versions);
        this.versions = versions;
    }

    @Override
    public Path locate(Path absolute) {
        return rule.locate(absolute);
    }

    @Override
    public byte[] read(Path file, List<Path> includers, int atMost) {
        if (rule.isNullDevice(file)) {
            return new byte[0];
        }
        try {
            Included known = cache.get(file);
            if (known == null) {
                return remember(file, readFromDisk(file, includers, atMost)).bytes();
            }
            if (known.way() != null) {
                owners.admit(file, known.way(), includers);
            }
            return known.bytes();
        } catch (IOException failure) {
            if (!(failure instanceof AccessDeniedException)) {
                versions.doubt();
            }
            throw FileStamp.unreadable(file, failure);
        }
    }

    /** Call it before the parser sees an aliases file that is on the disk. */
    public void admitAliasesFile(Path file) {
        try {
            if (rule.root() != null) {
                BlockingCall.onDisk(file, unused -> rule.admit(file));
            }
            if (rule.asksOwners()) {
                owners.admitAliasesFile(file);
            }
        } catch (IOException failure) {
            throw FileStamp.unreadable(file, failure);
        }
    }

    private Included remember(Path file, Included included) {
        if (cachedBytes > mostCachedBytes) {
            cache.clear();
            cachedBytes = 0;
        }
        cache.put(file, included);
        cachedBytes += included.bytes().length + BYTES_PER_CACHED_FILE;
        return included;
    }

    /**
     * Fails if the includes read since the last call may be of another version than the earlier files. With many files,
     * checking all for each batch would be quadratic, so the earlier ones wait for the {@code last} call.
     */
    public void verify(boolean last) {
        if (!unverified.isEmpty() && versions.count() > MOST_VERIFIED_EACH_TIME && !last) {
            versions.requireUnchanged(unverified);
            postponed = true;
        } else if (!unverified.isEmpty() || (postponed && last)) {
            versions.requireWhole();
            postponed = false;
        }
        unverified.clear();
    }

    private Included readFromDisk(Path file, List<Path> includers, int atMost) throws IOException {
        if (!rule.allowsFiles()) {
            rule.admit(file);
        }
        FileStamp stamp = versions.addList(file);
        unverified.add(file);
        Path admitted = rule.confines() ? BlockingCall.onDisk(file, unused -> rule.admit(file)) : file;
        Ownership.Way way = rule.asksOwners() ? owners.wayTo(file) : null;
        boolean guarded = way != null && (owners.admit(file, way, includers) || way.mayBeSwapped());
        stamp.requireReadable(file);
        Included included;
        if (way != null && (guarded || rule.confines())) {
            requireSameFile(file, way, admitted);
            included = new Included(LinklessRead.atMost(atMost, way.real()), way);
        } else {
            included = new Included(FileStamp.readAtMost(atMost, admitted), way);
        }
        versions.requireUnchangedIfResized(file, included.bytes());
        versions.admitList(file, stamp, included.bytes());
        return included;
    }

    /** The stat, the policy and the rule of owners each followed the path, and must have come to one file. */
    private void requireSameFile(Path file, Ownership.Way way, Path admitted) throws NoSuchFileException {
        if (!way.exists() || (rule.confines() && !way.real().equals(admitted))) {
            throw new NoSuchFileException(file.toString());
        }
    }
}
