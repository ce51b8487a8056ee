package org.aliasent.reactive.internal.files;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.text.ParserOptions;
import org.aliasent.reactive.internal.threads.Caller;
import org.aliasent.reactive.internal.threads.Lifetime;
import reactor.core.publisher.Flux;

/** An aliases file, and how to read it. */
public final class AliasFile {

    private final Path path;
    private final ParserOptions options;
    private final IncludeRule includeRule;
    private final Lifetime lifetime;
    private final PatientPath patientPath;

    public AliasFile(Path absolutePath, ParserOptions options, IncludeRule includeRule, Lifetime lifetime) {
        this.path = absolutePath;
        this.options = options;
        this.includeRule = includeRule;
        this.lifetime = lifetime;
        this.patientPath = new PatientPath(absolutePath, lifetime.workers());
    }

    /**
     * Keeps the file open for as long as the result of {@code use} runs. If the file changes under a reading that has
     * emitted nothing yet, it starts again.
     */
    public <T> Flux<T> read(Caller caller, Supplier<Findings> findings, Function<Reading, Flux<T>> use) {
        Flux<T> attempt = patientPath.stamp().flatMapMany(stamp -> {
            stamp.requireReadable(path);
            return lifetime.leased(caller, lease -> use.apply(new Reading(this, stamp, lease, findings.get())));
        });
        return Flux.defer(() -> {
            AtomicBoolean emitted = new AtomicBoolean();
            return attempt.doOnNext(item -> emitted.set(true))
                    .retryWhen(Versions.retryWhileChanging(() -> !emitted.get(), lifetime.workers()));
        });
    }

    public Path path() {
        return path;
    }

    public ParserOptions options() {
        return options;
    }

    IncludeRule includeRule() {
        return includeRule;
    }

    public Lifetime lifetime() {
        return lifetime;
    }
}
