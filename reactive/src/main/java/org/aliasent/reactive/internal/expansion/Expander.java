package org.aliasent.reactive.internal.expansion;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.DeliveryChange;
import org.aliasent.Route;
import org.aliasent.reactive.internal.expansion.comparison.DeliveryDiff;
import org.aliasent.reactive.internal.expansion.comparison.DiffSide;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.forward.IndexLookups;
import org.aliasent.reactive.internal.expansion.forward.Lookups;
import org.aliasent.reactive.internal.expansion.forward.RouteRecorder;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.expansion.graph.IndexTable;
import org.aliasent.reactive.internal.expansion.graph.Prefetch;
import org.aliasent.reactive.internal.expansion.graph.ReverseExpansion;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Runs expansions, forwards and backwards. Each gives its whole result or an error, never a part.
 *
 * @param walks for work in proportion to the database, which an expansion must not wait for
 */
public record Expander(ExpansionRules rules, Workers steps, Workers walks) {

    // The most that is walked on a caller's thread: some hundreds of members, or a tenth of a millisecond.
    private static final int MOST_BYTES_ON_THE_CALLER = 8 * 1024;
    private static final int BYTES_PER_LOOKUP = 16;

    /** Walks on the calling thread, and gives up with null once that proves too much for an event loop. */
    public @Nullable Expansion expandIfSmall(List<String> names, AliasIndex index) {
        int room = MOST_BYTES_ON_THE_CALLER - BYTES_PER_LOOKUP * Math.min(names.size(), MOST_BYTES_ON_THE_CALLER);
        Expansion walk = new Expansion(names, rules);
        for (String name = walk.wanted(); name != null; name = walk.wanted()) {
            Place place = index.placeOfWhole(name);
            room -= BYTES_PER_LOOKUP + (place == null ? 0 : place.size(room));
            if (room < 0) {
                return null;
            }
            walk.answer(place == null ? null : place.entry());
        }
        return walk;
    }

    /** Expands over an index: on the calling thread if the walk is small, or else on the workers. */
    public Mono<Expansion> expand(List<String> names, AliasIndex index) {
        return Mono.fromSupplier(() -> expandIfSmall(names, index))
                .switchIfEmpty(expand(names, new IndexLookups(index, (alias, place) -> {})));
    }

    public Mono<Expansion> expand(List<String> names, Lookups lookups) {
        return lookups.complete(steps, rules, () -> new Expansion(names, rules));
    }

    public Mono<Route> explain(String name, RouteRecorder recorder, Lookups lookups) {
        return lookups.complete(steps, rules, () -> new Expansion(List.of(name), rules, recorder, false))
                .map(walk -> recorder.routes().get(0));
    }

    public Mono<List<Route>> explainAll(RouteRecorder recorder, Lookups lookups) {
        return lookups.listing()
                .flatMap(listing ->
                        lookups.complete(walks, rules, () -> new Expansion(namesIn(listing), rules, recorder, true)))
                .map(walk -> recorder.routes());
    }

    private static List<String> namesIn(List<? extends Iterable<AliasEnt>> listing) {
        List<String> names = new ArrayList<>();
        listing.forEach(batch -> batch.forEach(alias -> names.add(alias.name())));
        return names;
    }

    public Mono<AliasTable> table(AliasIndex index) {
        return walks.call(() -> {
            index.requireWhole();
            return new IndexTable(index);
        });
    }

    /** A table for services that have no index. It looks up every listed name, and every name that those lead to. */
    public Mono<AliasTable> table(Lookups lookups) {
        return lookups.listing()
                .flatMap(listing -> lookups.complete(walks, rules, () -> new Prefetch(namesIn(listing), rules)));
    }

    public Mono<List<AliasEnt>> reaching(String recipient, boolean through, AliasTable table) {
        return walks.call(() -> new ReverseExpansion(table, rules, recipient, through).reaching());
    }

    public Mono<List<DeliveryChange>> changes(DiffSide before, DiffSide after, Expander ofAfter) {
        return (after.table().size() > before.table().size() ? ofAfter.walks : walks)
                .call(() -> DeliveryDiff.between(before, after));
    }
}
