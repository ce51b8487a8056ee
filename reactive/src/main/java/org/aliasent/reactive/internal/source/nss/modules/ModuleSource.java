package org.aliasent.reactive.internal.source.nss.modules;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.EndOfSearchException;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A native module as a source. It has workers of its own, so that when it hangs nothing else does. */
final class ModuleSource implements AliasSource {

    private static final int LOOKUP_THREADS = 4;
    private static final int QUEUE_LENGTH = 1024;
    private static final int BATCH_ENTRIES = 1024;
    private static final int HEAP_PER_TEXT = 64;
    // Some modules copy the name to the stack, and a long one would end the process.
    private static final int LONGEST_NAME = 4096;

    private final String name;
    private final NssModule module;
    private final ModuleLoader settings;
    private final Workers lookups;
    private final Workers listings;

    ModuleSource(String name, NssModule module, ModuleLoader settings) {
        this.name = name;
        this.module = module;
        this.settings = settings;
        this.lookups = Workers.upTo(LOOKUP_THREADS, settings.lifetime(), () -> false);
        this.listings = Workers.upTo(1, settings.lifetime(), () -> false);
    }

    @Override
    public boolean canLookUp() {
        return module.canLookUp();
    }

    @Override
    public boolean canList() {
        return module.canList();
    }

    @Override
    public Mono<AliasEnt> byName(String alias) {
        Charset charset = settings.charset();
        byte[] key = alias.getBytes(charset);
        if (key.length > LONGEST_NAME) {
            return Mono.error(new AliasLimitException("the name " + Excerpt.quoted(alias) + " is over the limit of "
                    + LONGEST_NAME + " bytes for the native service " + Excerpt.quoted(name)));
        }
        // C would look up some other name: the part before a NUL, or one with '?' for what the charset lacks.
        if (alias.indexOf('\0') >= 0 || !new String(key, charset).equals(alias)) {
            return Mono.empty();
        }
        return this.<AliasEnt>submit(lookups, () -> module.byName(key, charset, settings.maxEntryBytes()))
                .or(failWithout(() -> 0));
    }

    @Override
    public Flux<List<AliasEnt>> batches() {
        return list(true);
    }

    @Override
    public Mono<Void> open() {
        return list(false).then();
    }

    /**
     * Reads the whole listing first, so that a stalled subscriber never holds the module's one position. That may take
     * any time, or queue behind another listing, for as long as the module keeps answering.
     */
    private Flux<List<AliasEnt>> list(boolean wanted) {
        return this.<Flux<List<AliasEnt>>>submit(listings, () -> readAll(wanted))
                .or(failWithout(module::listingMovedAt))
                .flatMapMany(batches -> batches);
    }

    private Flux<List<AliasEnt>> readAll(boolean wanted) {
        List<AliasEnt> entries = new ArrayList<>();
        AtomicLong bytes = new AtomicLong();
        long most = settings.maxListingBytes();
        boolean mayGoOn = module.list(settings.charset(), settings.maxEntryBytes(), wanted, entry -> {
            BlockingCall.stopIfCancelled();
            long size = Stream.concat(Stream.of(entry.name()), entry.members().stream())
                    .mapToLong(text -> text.length() + HEAP_PER_TEXT)
                    .sum();
            if (bytes.addAndGet(size) > most) {
                throw new AliasLimitException(
                        "the listing of service " + Excerpt.quoted(name) + " takes over " + most + " bytes of heap",
                        new Advice("raise", "maxIndexBytes"),
                        null,
                        null);
            }
            entries.add(entry);
        });
        return Flux.fromIterable(entries)
                .buffer(BATCH_ENTRIES)
                .concatWith(mayGoOn ? Flux.empty() : Flux.error(EndOfSearchException::new));
    }

    private <T> Mono<T> failWithout(LongSupplier progress) {
        return Scope.await(done -> settings.watchdog()
                .watch(
                        null,
                        progress,
                        () -> done.accept(Mono.error(settings.watchdog().silenceOf(name)))));
    }

    private <T> Mono<T> submit(Workers workers, Supplier<@Nullable T> work) {
        return Mono.defer(() -> workers.queueLength() < QUEUE_LENGTH ? workers.call(work) : Mono.error(overloaded()));
    }

    private AliasTryAgainException overloaded() {
        return new AliasTryAgainException(
                "service " + Excerpt.quoted(name) + " has " + QUEUE_LENGTH + " calls waiting; try again");
    }
}
