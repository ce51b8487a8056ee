package org.aliasent.reactive.internal.source.nss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.GLIBC;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.store.cache.VersionedLoader;
import org.aliasent.reactive.internal.store.files.RetryingStat;
import org.aliasent.reactive.internal.store.files.Stamp;
import org.aliasent.reactive.internal.store.files.Versions;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** An {@code nsswitch.conf}, read again when it has changed. */
public final class SwitchFile implements SwitchSource {

    private static final int LARGEST = 1024 * 1024;

    private final Path path;
    private final ParserDialect dialect;
    private final Workers workers;
    private final RetryingStat stat;
    private final VersionedLoader<ServiceList> loader;

    public SwitchFile(Path absolutePath, ParserDialect dialect, Workers workers) {
        this.path = absolutePath;
        this.dialect = dialect;
        this.workers = workers;
        this.stat = new RetryingStat(absolutePath, workers);
        this.loader = new VersionedLoader<>(
                (versions, previous) -> read(versions).delayUntil(read -> workers.run(versions::requireWhole)),
                workers);
    }

    @Override
    public Mono<ServiceList> check() {
        return loader.check();
    }

    @Override
    public Mono<ServiceList> read(Findings findings) {
        return Mono.defer(() -> read(new Versions(findings)));
    }

    private Mono<ServiceList> read(Versions versions) {
        return stat.stamp(versions).flatMap(stamp -> workers.call(() -> parse(stamp, versions.findings())));
    }

    private ServiceList parse(Stamp stamp, Findings findings) {
        // glibc also falls back to "files" when it may not read the switch; STANDARD says so instead.
        if (stamp.type() == Stamp.Type.MISSING || (dialect == GLIBC && !Files.isReadable(path))) {
            return ServiceList.FILES;
        }
        stamp.requireReadable(path);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(LARGEST + 1);
        } catch (IOException failure) {
            throw Stamp.unreadable(path, failure);
        }
        if (bytes.length > LARGEST) {
            throw new AliasUnavailableException(
                    Excerpt.of(path) + ": is over 1 MiB, so it is no nsswitch.conf", path, null);
        }
        return new SwitchConf(path, dialect, findings).parse(new String(bytes, UTF_8));
    }
}
