package org.aliasent.reactive.internal.threads;

import java.util.function.Consumer;
import reactor.core.publisher.Mono;

/** Bridges a callback to a Mono. */
public final class Outcomes {

    private Outcomes() {}

    /**
     * {@code start} begins the work, and is handed a callback for its outcome. A failure travels as a value, so that
     * one that comes after a cancel is discarded rather than logged as a dropped error.
     */
    public static <T> Mono<T> of(Consumer<Consumer<Mono<T>>> start) {
        return Mono.<Mono<T>>create(sink -> start.accept(sink::success)).flatMap(outcome -> outcome);
    }
}
