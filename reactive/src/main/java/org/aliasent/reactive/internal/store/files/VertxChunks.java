package org.aliasent.reactive.internal.store.files;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.FileSystem;
import io.vertx.core.file.OpenOptions;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Lane;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** A file's bytes, through the Vert.x file system. The path must be absolute, or Vert.x would try the class path. */
final class VertxChunks {

    // readFile holds nothing open, and unlike an AsyncFile needs none of the application's workers.
    private static final int LARGEST_READ_WHOLE = 256 * 1024;

    private record Read(Buffer buffer, boolean last) implements Chunk {
        @Override
        public int length() {
            return buffer.length();
        }

        @Override
        public void copy(int from, int to, byte[] target, int at) {
            buffer.getBytes(from, to, target, at);
        }
    }

    private final ReadLengths lengths;
    private final Mono<Void> hang;
    private final CompletableFuture<Mono<AsyncFile>> opened = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final AtomicBoolean closing = new AtomicBoolean();
    private long position;

    private VertxChunks(long size, Mono<Void> hang) {
        this.hang = hang;
        this.lengths = new ReadLengths(size);
    }

    /** {@code hang} is subscribed to beside each call of Vert.x, and fails if that is not worth waiting for. */
    static Flux<Page> of(
            Path path, long size, Context context, Mono<Void> hang, Function<Flux<Chunk>, Flux<Page>> use) {
        // A file of no size, as in /proc, may have any amount to give.
        if (size > 0 && size <= LARGEST_READ_WHOLE) {
            return use.apply(unless(hang, onContext(context, hang, files -> files.readFile(path.toString())))
                    .<Chunk>map(all -> new Read(all, true))
                    .flux());
        }
        // The resource exists before anything is opened, so that a cancel during the open still has it to close.
        return Flux.usingWhen(
                Mono.fromSupplier(() -> new VertxChunks(size, hang)),
                file -> use.apply(file.read(path, context)),
                VertxChunks::close,
                (file, failure) -> Lane.isHang(failure) ? Mono.fromRunnable(file::startToClose) : file.close(),
                file -> Mono.fromRunnable(file::startToClose));
    }

    private static <T> Mono<T> unless(Mono<Void> hang, Mono<T> call) {
        // As values, so that a second failure is discarded rather than logged.
        Mono<Signal<T>> race = call.materialize().or(hang.then(Mono.<T>empty()).materialize());
        // With a demand of its own, or a paused listing would go on asking the disk.
        return Mono.<Signal<T>>create(sink -> sink.onCancel(race.subscribe(sink::success)))
                .dematerialize();
    }

    private Flux<Chunk> read(Path path, Context context) {
        Disposable hook = CloseHook.add(context, done -> close().subscribe(null, null, done));
        if (hook == null) {
            opened.complete(ended());
        } else {
            var unused = closed.thenRun(hook::dispose);
            // Vert.x's defaults would create the file.
            OpenOptions readOnly =
                    new OpenOptions().setRead(true).setWrite(false).setCreate(false);
            onContext(context, hang, files -> files.open(path.toString(), readOnly))
                    .subscribe(
                            file -> opened.complete(Mono.just(file)), failure -> opened.complete(Mono.error(failure)));
        }
        return unless(hang, outcome(opened))
                .flatMapMany(file -> Mono.defer(() -> next(file)).repeat().takeUntil(Chunk::last));
    }

    private Mono<Chunk> next(AsyncFile file) {
        int length = lengths.next();
        return unless(hang, outcomeOf(() -> file.read(Buffer.buffer(length), 0, position, length)))
                .onErrorResume(failure -> closing.get(), failure -> ended())
                .map(buffer -> {
                    position += buffer.length();
                    // Vert.x fills the buffer unless the file ends.
                    return new Read(buffer, buffer.length() < length);
                });
    }

    private Mono<Void> close() {
        startToClose();
        return unless(hang, Mono.fromFuture(closed, true)).onErrorComplete();
    }

    private void startToClose() {
        if (closing.compareAndSet(false, true)) {
            outcome(opened)
                    .flatMap(file -> outcomeOf(file::close))
                    .onErrorComplete()
                    .subscribe(null, null, () -> closed.complete(null));
        }
    }

    /**
     * Called anywhere else, the file system would make a context of its own. Vert.x is made to wait for the result,
     * which it could not hand over once closed.
     */
    private static <T> Mono<T> onContext(Context context, Mono<Void> hang, Function<FileSystem, Future<T>> operation) {
        return Mono.defer(() -> {
            CompletableFuture<Mono<T>> result = new CompletableFuture<>();
            Disposable hook = CloseHook.add(
                    context,
                    done -> unless(hang, outcome(result)).onErrorComplete().subscribe(null, null, done));
            if (hook == null) {
                return ended();
            }
            context.runOnContext(
                    ignored -> start(() -> operation.apply(context.owner().fileSystem()), outcome -> {
                        hook.dispose();
                        result.complete(outcome);
                    }));
            return outcome(result);
        });
    }

    private static <T> Mono<T> outcome(CompletableFuture<Mono<T>> result) {
        return Mono.fromFuture(result, true).flatMap(outcome -> outcome);
    }

    private static <T> Mono<T> outcomeOf(Supplier<Future<T>> operation) {
        // A failure travels as a value, so that one that comes after a cancel is discarded rather than logged.
        return Mono.<Mono<T>>create(sink -> start(operation, sink::success)).flatMap(outcome -> outcome);
    }

    /** Vert.x throws, rather than failing its future, once a file is closed. */
    private static <T> void start(Supplier<Future<T>> operation, Consumer<Mono<T>> finish) {
        Future<T> result;
        try {
            result = operation.get();
        } catch (RuntimeException | LinkageError refused) {
            result = Future.failedFuture(refused instanceof LinkageError broken ? ClassPath.explain(broken) : refused);
        }
        result.onComplete(
                done -> finish.accept(done.succeeded() ? Mono.justOrEmpty(done.result()) : Mono.error(done.cause())));
    }

    private static <T> Mono<T> ended() {
        return Mono.error(new DefinitiveException(CloseHook.endedError()));
    }
}
