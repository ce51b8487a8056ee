package org.aliasent.reactive.internal.source.nss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.GLIBC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.VersionedLoader;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.store.versions.RetryingStat;
import org.aliasent.reactive.internal.store.versions.SaveWatch;
import org.aliasent.reactive.internal.store.versions.Tail;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Task;
import reactor.core.publisher.Mono;

/** An {@code nsswitch.conf}, read again when it has changed. */
public final class SwitchFile {

    private static final int LARGEST = 1024 * 1024;

    private final Path path;
    private final boolean isOptional;
    private final ParserDialect dialect;
    private final SaveWatch saves;
    private final Lane readings;
    private final RetryingStat stat;
    private final VersionedLoader<ServiceList> loader;

    /** {@code isOptional} says that a file which has never been there means "files". */
    public SwitchFile(
            Path absolutePath,
            boolean isOptional,
            ParserDialect dialect,
            SaveWatch saves,
            Freshness freshness,
            Lane checks,
            Lane readings) {
        this.saves = saves;
        this.path = absolutePath;
        this.isOptional = isOptional;
        this.dialect = dialect;
        this.readings = readings;
        this.stat = new RetryingStat(absolutePath, Tail.Layout.SWITCH);
        this.loader = new VersionedLoader<>(
                (versions, previous) -> read(versions, checks).delayUntil(read -> checks.run(versions::requireWhole)),
                saves,
                freshness,
                checks);
    }

    /** The present list of services. Subscribe one at a time. */
    public Mono<ServiceList> check() {
        return loader.check();
    }

    /** Reads the list anew, and adds its diagnostics to {@code findings}. */
    public Mono<ServiceList> read(Findings findings) {
        return Mono.defer(() -> read(new Versions(findings, saves), readings))
                .retryWhen(Versions.retryWhileChanging(failure -> true));
    }

    private Mono<ServiceList> read(Versions versions, Lane lane) {
        return stat.stamp(versions, lane).flatMap(stamp -> lane.callNext(() -> parse(stamp, versions)));
    }

    private ServiceList parse(FileStamp stamp, Versions versions) {
        byte[] bytes;
        try {
            // glibc falls back to "files" whenever it cannot read the switch. That would hide the other services.
            if (dialect == GLIBC
                    ? !Task.onDisk(path, () -> Files.isReadable(path))
                    : isOptional && stamp.type() == FileStamp.Type.MISSING && !stat.hasEverExisted()) {
                return ServiceList.FILES;
            }
            stamp.requireReadable(path);
            bytes = FileStamp.readAtMost(LARGEST + 1, path);
        } catch (IOException failure) {
            throw FileStamp.unreadable(path, failure);
        }
        versions.requireUnchangedIfResized(path, bytes);
        if (bytes.length > LARGEST) {
            throw new AliasUnavailableException(
                    Excerpt.of(path) + ": is over 1 MiB, so it is no nsswitch.conf", path, null);
        }
        return new SwitchConf(path, dialect, versions.findings()).parse(new String(bytes, UTF_8));
    }
}
