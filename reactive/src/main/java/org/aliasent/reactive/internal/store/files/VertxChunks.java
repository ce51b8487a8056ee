package org.aliasent.reactive.internal.store.files;

import static org.aliasent.reactive.internal.store.files.OpenFile.outcome;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.aliasent.reactive.internal.compat.CloseHook;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A file's bytes, through the Vert.x file system. The path must be absolute, or Vert.x would try the class path. */
final class VertxChunks implements OpenFile {

    // Files up to this size use readFile, which holds nothing open and needs none of the application's workers.
    private static final int LARGEST_READ_WHOLE = 256 * 1024;

    private final String path;
    private final long size;
    private final ReadLengths lengths;
    private final VertxCalls calls;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final AtomicBoolean closing = new AtomicBoolean();
    /** Completes with the open file, or with null if there is nothing to close. */
    private final CompletableFuture<@Nullable AsyncFile> opened = new CompletableFuture<>();

    private long position;

    private VertxChunks(Path path, long size, VertxProvider vertx, Lane lane, Scope listing) {
        this.path = path.toString();
        this.size = size;
        this.lengths = new ReadLengths(size);
        this.calls = new VertxCalls(path, vertx, lane, listing);
    }

    static Flux<Page> of(Path path, long size, VertxProvider vertx, Lane lane, Function<Flux<Chunk>, Flux<Page>> use) {
        return OpenFile.using(
                listing -> new VertxChunks(path, size, vertx, lane, listing),
                file -> use.apply(file.calls.context().flatMapMany(file::read)));
    }

    private Flux<Chunk> read(Context context) {
        if (begun.getAndSet(true)) {
            return ended();
        }
        try {
            // Make Vert.x wait for the file: once closed itself, it could neither hand the file over nor close it.
            Disposable hook = CloseHook.add(context, done -> {
                startToClose();
                calls.after(calls.settled(), over -> done.run());
            });
            if (hook == null) {
                opened.complete(null);
                return ended();
            }
            calls.after(calls.settled(), over -> hook.dispose());
            // A file of size zero, as in /proc, may still give any amount, so it is read in chunks.
            return size > 0 && size <= LARGEST_READ_WHOLE ? readWhole(context) : readByChunks(context);
        } catch (RuntimeException | Error notBegun) {
            opened.complete(null);
            throw notBegun;
        }
    }

    private Flux<Chunk> readWhole(Context context) {
        CompletableFuture<Mono<Buffer>> all =
                calls.start(context, () -> context.owner().fileSystem().readFile(path));
        calls.after(all, bytes -> opened.complete(null));
        startToClose();
        return outcome(all)
                .map(bytes -> new Chunk(bytes::getBytes, bytes.length(), true))
                .flux();
    }

    private Flux<Chunk> readByChunks(Context context) {
        // Vert.x's default options would create the file.
        OpenOptions readOnly = new OpenOptions().setRead(true).setWrite(false).setCreate(false);
        CompletableFuture<Mono<AsyncFile>> open =
                calls.start(context, () -> context.owner().fileSystem().open(path, readOnly));
        calls.after(open, file -> file.subscribe(opened::complete, failure -> opened.complete(null)));
        return outcome(open)
                .flatMapMany(
                        file -> Mono.defer(() -> next(context, file)).repeat().takeUntil(Chunk::last));
    }

    private Mono<Chunk> next(Context context, AsyncFile file) {
        int length = lengths.next();
        return outcome(calls.startRead(context, file, position, length))
                .onErrorResume(
                        failure -> closing.get(),
                        failure -> VertxChunks.<Buffer>ended().next())
                .map(buffer -> {
                    position += buffer.length();
                    // Vert.x fills the buffer unless the file ends.
                    return new Chunk(buffer::getBytes, buffer.length(), buffer.length() < length);
                });
    }

    @Override
    public CompletableFuture<Mono<Void>> closed() {
        return calls.settled();
    }

    @Override
    public void startToClose() {
        if (!begun.getAndSet(true)) {
            opened.complete(null);
        }
        if (!closing.getAndSet(true)) {
            calls.after(opened, calls::finish);
        }
    }

    private static <T> Flux<T> ended() {
        return Flux.error(new DefinitiveException(CloseHook.endedError()));
    }
}
