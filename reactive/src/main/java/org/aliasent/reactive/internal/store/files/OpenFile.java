package org.aliasent.reactive.internal.store.files;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aliasent.reactive.internal.threads.Scope;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A file that one reading may open. It exists before that, so that a cancel during the open still has it to close. */
interface OpenFile {

    /** Never blocks, and may be called more than once. */
    void startToClose();

    /** Completes when the file is closed, or its disk hangs. */
    CompletableFuture<Mono<Void>> closed();

    /** The end is signalled once the file is closed. The scope closes it too, since an Error or a cancel may get lost. */
    static <F extends OpenFile> Flux<Page> using(Function<Scope, F> make, Function<F, Flux<Page>> use) {
        return Scope.guard(Flux.deferContextual(view -> {
            F file = make.apply(Scope.of(view));
            Scope.of(view).hold(file::startToClose);
            return Flux.usingWhen(Mono.just(file), use, OpenFile::close);
        }));
    }

    /**
     * Waits before it starts to close, so that the first reading loads the classes for a wait: one that is first needed
     * while the heap is full stays broken. A wait that fails loses nothing, since all is read.
     */
    private Mono<Void> close() {
        return Scope.<Void>await(done -> {
                    var unused = closed().thenAccept(done);
                    startToClose();
                    return () -> {};
                })
                .onErrorComplete();
    }

    static <T> Mono<T> outcome(CompletableFuture<Mono<T>> call) {
        return Scope.await(done -> {
            var unused = call.thenAccept(done);
            return () -> {};
        });
    }
}
