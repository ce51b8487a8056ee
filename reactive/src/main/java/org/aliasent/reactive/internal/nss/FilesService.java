package org.aliasent.reactive.internal.nss;

import java.util.function.Function;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.index.AliasIndex;
import org.aliasent.reactive.internal.index.FileDatabase;
import org.aliasent.reactive.internal.packed.PackedEntries;
import org.aliasent.reactive.internal.threads.Caller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The {@code files} service. */
public final class FilesService implements Service {

    private final FileDatabase database;
    private final Function<String, Mono<AliasEnt>> lookup;

    public FilesService(FileDatabase database) {
        this(database, name -> database.index().get().mapNotNull(index -> index.find(name)));
    }

    private FilesService(FileDatabase database, Function<String, Mono<AliasEnt>> lookup) {
        this.database = database;
        this.lookup = lookup;
    }

    @Override
    public Mono<AliasEnt> byName(String name) {
        return lookup.apply(name);
    }

    @Override
    public Flux<PackedEntries> batches(Caller caller) {
        return database.batches(caller);
    }

    @Override
    public Service pinned() {
        Mono<AliasIndex> oneVersion = database.index().get().cache();
        return new FilesService(database, name -> oneVersion.mapNotNull(index -> index.findWhole(name)));
    }
}
