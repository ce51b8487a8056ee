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
import org.aliasent.reactive.internal.store.versions.Attempts;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.store.versions.RetryingStat;
import org.aliasent.reactive.internal.store.versions.SaveWatch;
import org.aliasent.reactive.internal.store.versions.Tail;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** An {@code nsswitch.conf}, read again when it has changed. */
public final class SwitchFile {

    private static final int LARGEST = 1024 * 1024;

    private final Path path;
    private final boolean isOptional;
    private final ParserDialect dialect;
    private final SaveWatch saves;
    private final Workers checks;
    private final Workers readings;
    private final RetryingStat stat;
    private final VersionedLoader<ServiceList> loader;

    /** {@code isOptional} says that a file which has never been there means "files". */
    public SwitchFile(
            Path absolutePath,
            boolean isOptional,
            ParserDialect dialect,
            SaveWatch saves,
            Freshness freshness,
            Workers checks,
            Workers readings) {
        this.saves = saves;
        this.path = absolutePath;
        this.isOptional = isOptional;
        this.dialect = dialect;
        this.checks = checks;
        this.readings = readings;
        this.stat = new RetryingStat(absolutePath, Tail.Layout.SWITCH);
        this.loader = new VersionedLoader<>(this::readWhole, saves, freshness);
    }

    /** The present list of services. Subscribe one at a time. */
    public Mono<ServiceList> check() {
        return checks.call(loader::check);
    }

    /** Reads the list anew, and adds its diagnostics to {@code findings}. */
    public Mono<ServiceList> read(Findings findings) {
        return readings.<ServiceList>call(() -> parse(new Versions(findings, saves)))
                .retryWhen(Attempts.whileChanging(failure -> true));
    }

    private ServiceList readWhole(Versions versions) {
        ServiceList services = parse(versions);
        versions.requireWhole();
        return services;
    }

    private ServiceList parse(Versions versions) {
        FileStamp stamp = stat.stamp(versions);
        byte[] bytes;
        try {
            // glibc falls back to "files" whenever it cannot read the switch. That would hide the other services.
            if (dialect == GLIBC
                    ? !BlockingCall.onDisk(path, Files::isReadable)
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
