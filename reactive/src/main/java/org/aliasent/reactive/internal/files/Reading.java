package org.aliasent.reactive.internal.files;

import java.nio.file.Path;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.grammar.AliasParser;
import org.aliasent.reactive.internal.lines.Chunk;
import org.aliasent.reactive.internal.packed.PackedEntries;
import org.aliasent.reactive.internal.threads.Lease;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One pass over an aliases file: chunks in, batches of entries out. */
public final class Reading {

    private static final int SMALL_BYTES = 256 * 1024;

    private final Path path;
    private final Stamp stamp;
    private final Lease lease;
    private final Workers workers;
    private final Findings findings;
    private final Versions versions = new Versions();
    private final IncludedFiles includes;
    private final AliasParser parser;
    private long fileBytes;

    Reading(AliasFile file, Stamp stamp, Lease lease, Findings findings) {
        this.path = file.path();
        this.stamp = stamp;
        this.lease = lease;
        this.workers = file.lifetime().workers();
        this.findings = findings;
        includes = new IncludedFiles(file.includeRule(), versions);
        parser = new AliasParser(path, file.options(), includes, findings);
        versions.add(path, stamp);
    }

    /** Emits on a worker, a few chunks ahead of demand. Subscribe once. */
    public Flux<PackedEntries> batches() {
        return Chunks.of(path, stamp, lease).concatMap(this::parse, 1);
    }

    private Flux<PackedEntries> parse(Chunk chunk) {
        Mono<PackedEntries> first = workers.call(() -> {
            versions.requireNotRewritten(path);
            fileBytes += chunk.length();
            parser.feed(chunk);
            return nextBatch();
        });
        return first.expand(batch -> parser.hasWork() ? workers.call(this::nextBatch) : Mono.empty());
    }

    private PackedEntries nextBatch() {
        PackedEntries batch = parser.nextBatch();
        includes.verify();
        return batch;
    }

    /** The file's size, or what was read of it if that is more, and the size of each include that was used. */
    public long inputBytes() {
        return Math.max(fileBytes, stamp.size()) + parser.includedBytes();
    }

    public boolean isSmall() {
        return inputBytes() <= SMALL_BYTES;
    }

    public Versions versions() {
        return versions;
    }

    public Findings findings() {
        return findings;
    }
}
