package org.aliasent.reactive.internal.store.files;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aliasent.reactive.internal.threads.Scope;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A file that one reading may open. The object exists first, so that a cancel during the open can close it. */
interface OpenFile {

    /** Never blocks, and may be called more than once. */
    void startToClose();

    /** Completes when the file is closed, or when its disk hangs. */
    CompletableFuture<Mono<Void>> closed();

    /** Uses a file, and ends once it is closed. The scope closes it too, since an Error or a cancel may get lost. */
    static <F extends OpenFile> Flux<Page> using(Function<Scope, F> make, Function<F, Flux<Page>> use) {
        return Scope.guard(Flux.deferContextual(view -> {
            F file = make.apply(Scope.of(view));
            Scope.of(view).hold(file::startToClose);
            return Flux.usingWhen(Mono.just(file), use, OpenFile::close);
        }));
    }

    /**
     * Sets up the wait before closing, so that the first reading loads the classes for it: a class that is first needed
     * on a full heap stays broken. A failed wait is ignored, since all has been read.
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
