package org.aliasent.reactive.internal.expansion.forward;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.store.files.Page;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Lookups in an index, which need not wait. So a whole walk is one call of a worker. */
public final class IndexLookups extends Lookups {

    private final AliasIndex index;
    private final BiConsumer<AliasEnt, Place> located;

    /** {@code located} is told where each answer stands. */
    public IndexLookups(AliasIndex index, BiConsumer<AliasEnt, Place> located) {
        this.index = index;
        this.located = located;
    }

    @Override
    public Mono<List<PackedEntries>> listing() {
        return Mono.fromSupplier(() -> {
            index.requireWhole();
            return index.pages().stream().map(Page::entries).toList();
        });
    }

    @Override
    public <W extends Walk> Mono<W> complete(Workers workers, ExpansionRules rules, Supplier<W> start) {
        return workers.call(() -> {
            W walk = start.get();
            walk.answerAll(this::find);
            return walk;
        });
    }

    private @Nullable AliasEnt find(String name) {
        Place place = index.placeOfWhole(name);
        if (place == null) {
            return null;
        }
        AliasEnt alias = place.entry();
        located.accept(alias, place);
        return alias;
    }
}
