package org.aliasent.reactive.internal.store.files;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.store.includes.IncludedFiles;
import org.aliasent.reactive.internal.store.versions.Attempts;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.SubscriberContext;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Makes {@link Reading}s as streams: one call of a worker for each page, and only as pages are asked for.
 *
 * @param closes closes what a cancel leaves open, even while all of {@code reads} hang
 */
public record Listings(AliasReader reader, Lifetime lifetime, Workers reads, Workers closes) {

    /** A paused listing keeps only so much of the lists that it has read. */
    private static final int CACHED_INCLUDE_BYTES = 64 * 1024;

    /**
     * Opens the files at subscription. If one changes before anything is emitted, it starts again.
     *
     * @param use makes, for each attempt, what turns a page into a batch on the worker; a null batch is left out
     */
    public <T> Flux<T> list(Function<Reading, Function<Page, @Nullable T>> use) {
        return Flux.deferContextual(view -> {
            AtomicBoolean emitted = new AtomicBoolean();
            Flux<T> attempt = Flux.using(
                    () -> new Listing(newReading(SubscriberContext.of(view))),
                    listing -> listing.pages(use.apply(listing.reading)),
                    Listing::end);
            return Scope.guard(attempt)
                    .doOnNext(batch -> emitted.set(true))
                    .retryWhen(Attempts.whileChanging(failure -> !emitted.get()));
        });
    }

    private Reading newReading(SubscriberContext subscriber) {
        Versions versions = new Versions(Findings.forLog(), reader.saves());
        Chunks.Opener files =
                (file, size) -> lifetime.vertx().readsFiles() && canBeNamedByAString(file.toAbsolutePath())
                        ? new VertxChunks(file, size, lifetime, subscriber)
                        : new StreamChunks(file, size, Chunks.SMALL);
        IncludedFiles includes = new IncludedFiles(reader.includeRule(), versions, CACHED_INCLUDE_BYTES);
        return new Reading(reader, versions, versions.findings(), files, includes);
    }

    /** Vert.x takes a path as a String, which cannot hold bytes that are not valid in the JVM's locale. */
    private static boolean canBeNamedByAString(Path path) {
        try {
            return Path.of(path.toString()).equals(path);
        } catch (InvalidPathException notInThisLocale) {
            return false;
        }
    }

    /** One attempt. If it ends while a page is being read, that worker closes the file, so nobody waits for a hung read. */
    private final class Listing {
        final Reading reading;

        // These two are guarded by {@code this}.
        private boolean busy;
        private boolean ended;

        Listing(Reading reading) {
            this.reading = reading;
        }

        <T> Flux<T> pages(Function<Page, @Nullable T> toBatch) {
            Mono<T> page = reads.call(() -> toBatch.apply(nextPage()));
            return Mono.defer(
                            () -> reading.ready().isDone() ? page : whenReady().then(page))
                    .repeat(() -> !reading.isDone());
        }

        private Mono<Void> whenReady() {
            return Scope.await(done -> {
                var unused = reading.ready().thenRun(() -> done.accept(Mono.empty()));
                return () -> {};
            });
        }

        private Page nextPage() {
            if (!enter()) {
                throw new CancellationException();
            }
            boolean succeeded = false;
            try {
                Page page = reading.nextPage();
                succeeded = true;
                return page;
            } finally {
                if (leave(succeeded)) {
                    reading.close();
                }
            }
        }

        private synchronized boolean enter() {
            busy = !ended;
            return busy;
        }

        /** Returns true if the caller must close the file. It then stays busy, so that nobody else does. */
        private synchronized boolean leave(boolean succeeded) {
            busy = ended || !succeeded;
            return busy;
        }

        void end() {
            synchronized (this) {
                ended = true;
                if (busy || !reading.isOpen()) {
                    return;
                }
            }
            // Content, which is read in place, has nothing to close.
            if (!reads.isInPlace()) {
                closes.execute(reading::close);
            }
        }
    }
}
