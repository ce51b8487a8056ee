package org.aliasent.reactive.internal.expansion;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.threads.Outcomes;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Runs expansions, forwards and backwards. Each gives its whole result or an error, never a part. */
public record Expander(ExpansionRules rules, Workers workers) {

    // Some hundreds of members, or about a tenth of a millisecond.
    private static final int MOST_BYTES_ON_THE_CALLER = 8 * 1024;
    private static final int BYTES_PER_LOOKUP = 16;

    /** Walks on the calling thread, and gives up with null once that proves too much for an event loop. */
    public @Nullable List<Destination> expandIfSmall(List<String> names, AliasIndex index) {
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
        return walk.destinations();
    }

    /** Walks on the workers, a lookup at a time, so that cancelling stops it. */
    public Mono<List<Destination>> expand(List<String> names, Function<String, Mono<AliasEnt>> lookup) {
        return workers.call(() -> new Expansion(names, rules))
                .flatMap(walk ->
                        answerAll(walk::wanted, walk::answer, lookup).then(Mono.fromSupplier(walk::destinations)));
    }

    private Mono<Void> answerAll(
            Supplier<@Nullable String> wanted,
            Consumer<@Nullable AliasEnt> answer,
            Function<String, Mono<AliasEnt>> lookup) {
        return Mono.defer(() -> Mono.justOrEmpty(wanted.get()))
                .flatMap(name ->
                        workers.onWorker(lookup.apply(name).map(Optional::of).defaultIfEmpty(Optional.empty())))
                .flatMap(found -> Outcomes.attempt(() -> {
                    answer.accept(found.orElse(null));
                    return null;
                }))
                .repeat(() -> wanted.get() != null)
                .then();
    }

    public Mono<List<AliasEnt>> reaching(String recipient, AliasIndex index) {
        return workers.call(() -> {
            index.requireWhole();
            List<String> names = index.places().map(Place::name).toList();
            return new ReverseExpansion(names, index::find, rules).reaching(recipient);
        });
    }

    /** For services that have no index: first looks up every listed name, and every name that those lead to. */
    public Mono<List<AliasEnt>> reaching(
            String recipient, List<? extends Iterable<AliasEnt>> listing, Function<String, Mono<AliasEnt>> lookup) {
        return workers.call(() -> new Prefetch(listing, rules))
                .flatMap(known -> answerAll(known::wanted, known::answer, lookup)
                        .then(workers.call(() -> known.reversed().reaching(recipient))));
    }
}
