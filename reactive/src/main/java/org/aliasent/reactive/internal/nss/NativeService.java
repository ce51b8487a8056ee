package org.aliasent.reactive.internal.nss;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.threads.Caller;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A native module as a service. It has its own few threads, so that when it hangs nothing else does. */
final class NativeService implements Service {

    private static final int LOOKUP_THREADS = 4;
    private static final int QUEUE_LENGTH = 1024;
    private static final int BATCH_ENTRIES = 1024;
    private static final int HEAP_PER_TEXT = 64;

    private final String name;
    private final NssModule module;
    private final NativeServices settings;
    private final ThreadPoolExecutor lookups;
    private final ThreadPoolExecutor listings;

    NativeService(String name, NssModule module, NativeServices settings) {
        this.name = name;
        this.module = module;
        this.settings = settings;
        this.lookups = pool(LOOKUP_THREADS, "aliasent-" + name);
        this.listings = pool(1, "aliasent-" + name + "-listing");
        settings.lifetime().whenClosed().subscribe(null, null, () -> {
            lookups.shutdown();
            listings.shutdown();
        });
    }

    private static ThreadPoolExecutor pool(int threads, String name) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                threads, threads, 5, TimeUnit.SECONDS, new ArrayBlockingQueue<>(QUEUE_LENGTH), Workers.daemons(name));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    @Override
    public Mono<AliasEnt> byName(String alias) {
        Charset charset = settings.charset();
        byte[] key = alias.getBytes(charset);
        // C would look up some other name: the part before a NUL, or one with '?' for what the charset lacks.
        if (alias.indexOf('\0') >= 0 || !new String(key, charset).equals(alias)) {
            return Mono.empty();
        }
        return this.<AliasEnt>submit(lookups, wanted -> module.byName(key, charset, settings.maxEntryBytes()))
                .or(workers().pause(settings.timeout()).then(Mono.error(this::timedOut)));
    }

    /** Read whole and then streamed, so that a stalled subscriber never holds the module's one position. */
    @Override
    public Flux<List<AliasEnt>> batches(Caller caller) {
        return this.<List<AliasEnt>>submit(listings, this::readAll)
                .or(failWhenStuck())
                .flatMapMany(entries -> Flux.fromIterable(entries).buffer(BATCH_ENTRIES));
    }

    @Override
    public Mono<Void> open(Caller caller) {
        return submit(listings, wanted -> readAll(() -> false))
                .or(failWhenStuck())
                .then();
    }

    private List<AliasEnt> readAll(BooleanSupplier wanted) {
        List<AliasEnt> entries = new ArrayList<>();
        AtomicLong bytes = new AtomicLong();
        long most = Math.min(settings.maxListingBytes(), Runtime.getRuntime().maxMemory() / 2);
        module.list(settings.charset(), settings.maxEntryBytes(), wanted, entry -> {
            long size = Stream.concat(Stream.of(entry.name()), entry.members().stream())
                    .mapToLong(text -> text.length() + HEAP_PER_TEXT)
                    .sum();
            if (bytes.addAndGet(size) > most) {
                throw new AliasLimitException("the listing of service " + Excerpt.quoted(name) + " takes over " + most
                        + " bytes of heap; raise Aliases.Builder.maxIndexBytes or -Xmx");
            }
            entries.add(entry);
        });
        return entries;
    }

    /** A listing may take any time, as long as the module keeps answering it or the one before it. */
    private <T> Mono<T> failWhenStuck() {
        long timeout = settings.timeout().toNanos();
        LongSupplier nanosLeft = () -> timeout - (System.nanoTime() - module.listingMovedAt());
        Mono<Void> untilStuck = Mono.defer(() -> workers().pause(Duration.ofNanos(Math.max(0, nanosLeft.getAsLong()))))
                .repeat(() -> nanosLeft.getAsLong() > 0)
                .then();
        return workers().pause(settings.timeout()).then(untilStuck).then(Mono.error(this::timedOut));
    }

    /** The work is told whether it is still wanted. Its outcome arrives on a worker, which frees the module's thread. */
    private <T> Mono<T> submit(ThreadPoolExecutor pool, Function<BooleanSupplier, @Nullable T> work) {
        return Mono.<Mono<T>>create(sink -> {
                    AtomicBoolean wanted = new AtomicBoolean(true);
                    Runnable task = () -> {
                        Mono<T> outcome = Workers.attempt(() -> work.apply(wanted::get));
                        workers().execute(() -> sink.success(outcome));
                    };
                    try {
                        pool.execute(task);
                    } catch (RejectedExecutionException full) {
                        sink.success(Mono.error(pool.isShutdown() ? Lifetime.closedError() : overloaded()));
                    }
                    sink.onCancel(() -> {
                        wanted.set(false);
                        pool.remove(task);
                    });
                })
                .flatMap(outcome -> outcome);
    }

    private AliasTryAgainException overloaded() {
        return new AliasTryAgainException(
                "service " + Excerpt.quoted(name) + " has " + QUEUE_LENGTH + " calls waiting; try again");
    }

    private AliasTryAgainException timedOut() {
        return new AliasTryAgainException("service " + Excerpt.quoted(name) + " gave no answer in "
                + settings.timeout().toMillis() + " ms; try again, or raise Aliases.Builder.serviceTimeout");
    }

    private Workers workers() {
        return settings.lifetime().workers();
    }
}
