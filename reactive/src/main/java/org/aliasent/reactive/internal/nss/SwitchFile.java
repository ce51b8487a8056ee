package org.aliasent.reactive.internal.nss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.text.ParserDialect.GLIBC;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.files.PatientPath;
import org.aliasent.reactive.internal.files.Stamp;
import org.aliasent.reactive.internal.files.Versions;
import org.aliasent.reactive.internal.files.WarningLog;
import org.aliasent.reactive.internal.text.ParserDialect;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** An {@code nsswitch.conf}, read again when it has changed. */
public final class SwitchFile implements SwitchSource {

    private static final int LARGEST = 1024 * 1024;

    private record Loaded(Versions versions, ServiceList services) {}

    private final Path path;
    private final ParserDialect dialect;
    private final Workers workers;
    private final PatientPath patientPath;
    private final WarningLog log = new WarningLog();
    private volatile @Nullable Loaded last;

    public SwitchFile(Path absolutePath, ParserDialect dialect, Workers workers) {
        this.path = absolutePath;
        this.dialect = dialect;
        this.workers = workers;
        this.patientPath = new PatientPath(absolutePath, workers);
    }

    @Override
    public Mono<ServiceList> check() {
        return workers.<Loaded>call(this::lastIfCurrent)
                .switchIfEmpty(patientPath
                        .stamp()
                        .flatMap(this::load)
                        .retryWhen(Versions.retryWhileChanging(() -> true, workers)))
                .doOnNext(loaded -> last = loaded)
                .map(Loaded::services);
    }

    @Override
    public Mono<ServiceList> read(Findings findings) {
        return patientPath.stamp().flatMap(stamp -> workers.call(() -> parse(stamp, findings)));
    }

    private @Nullable Loaded lastIfCurrent() {
        Loaded known = last;
        return known != null && known.versions().isCurrent() ? known : null;
    }

    private Mono<Loaded> load(Stamp stamp) {
        Loaded previous = last;
        Versions versions = new Versions();
        versions.add(path, stamp);
        // A half-written switch would read as "files". A missing one has been waited for already.
        boolean settled = previous == null || stamp.type() == Stamp.Type.MISSING;
        return (settled
                        ? Mono.<Void>empty()
                        : versions.settle(Objects.requireNonNull(previous).versions(), workers))
                .then(workers.call(() -> {
                    Findings findings = Findings.forLog();
                    ServiceList services = parse(stamp, findings);
                    versions.requireWhole();
                    log.log(versions, findings.toList());
                    return new Loaded(versions, services);
                }));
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
