package org.aliasent.reactive.internal.threads;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Turns callbacks and blocking work into Monos. */
public final class Outcomes {

    private Outcomes() {}

    /**
     * {@code start} begins the work, and is handed a callback for its outcome. A failure travels as a value, so that
     * one that comes after a cancel is discarded rather than logged as a dropped error.
     */
    public static <T> Mono<T> of(Consumer<Consumer<Mono<T>>> start) {
        return Mono.<Mono<T>>create(sink -> start.accept(sink::success)).flatMap(outcome -> outcome);
    }

    static <T> Mono<T> on(Executor executor, Supplier<? extends @Nullable T> work) {
        return of(finish -> executor.execute(() -> finish.accept(attempt(work))));
    }

    /** Does the work now, and gives its result or its failure. */
    public static <T> Mono<T> attempt(Supplier<? extends @Nullable T> work) {
        try {
            return Mono.justOrEmpty(work.get());
        } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
            return Mono.error(explain(failure));
        }
    }

    /** Reactor would throw these errors on instead of signalling them, and so leave the subscriber waiting. */
    static Throwable explain(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return new AliasLimitException(
                    "the heap cannot hold the aliases; raise -Xmx, or lower Aliases.Builder.maxIndexBytes and maxEntryBytes",
                    null,
                    failure);
        }
        if (failure instanceof LinkageError) {
            return new DefinitiveException(new AliasUnavailableException(
                    "a library that aliasent needs is missing or broken: " + failure
                            + (String.valueOf(failure.getMessage()).matches("(?s).*io.vertx.*")
                                    ? "; found " + ClassPath.vertxFound()
                                    : ""),
                    null,
                    failure));
        }
        return failure;
    }
}
