package org.aliasent.reactive.internal.store.files;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.store.includes.IncludeRule;
import org.aliasent.reactive.internal.store.versions.SaveWatch;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import reactor.core.publisher.Flux;

/** The inputs of one database, in order, and how to read them. */
public record AliasReader(List<Input> inputs, ParserOptions options, IncludeRule includeRule, SaveWatch saves) {

    public Reading newReading(Versions versions, Lane lane) {
        return new Reading(this, versions, lane, versions.findings());
    }

    /** If a file changes under a reading that has emitted nothing yet, it starts again. */
    public <T> Flux<T> read(Lane lane, Supplier<Findings> findings, Function<Reading, Flux<T>> use) {
        return Flux.defer(() -> {
            AtomicBoolean emitted = new AtomicBoolean();
            return Flux.defer(() -> use.apply(newReading(new Versions(findings.get(), saves), lane)))
                    .doOnNext(item -> emitted.set(true))
                    .retryWhen(Versions.retryWhileChanging(failure -> !emitted.get()));
        });
    }
}
