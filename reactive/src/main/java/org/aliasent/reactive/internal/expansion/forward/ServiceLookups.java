package org.aliasent.reactive.internal.expansion.forward;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/**
 * Lookups that may take a while. They are made in rounds, several at once and ahead of the walk. The walk still gets
 * its answers one by one and in its own order, and meets a failure only if it needs that name.
 */
public final class ServiceLookups extends Lookups {

    private static final int AT_ONCE = 16;

    /** Many walks share this, or each lookup would wait sixteen times as long in the queue of a busy service. */
    private static final int AT_ONCE_FOR_ALL = 64;

    /** Bounds how far the lookups run ahead of a walk that may end at a limit. */
    private static final int NAMES_PER_ROUND = 256;

    private final Flux<? extends Iterable<AliasEnt>> batches;
    private final Function<String, Mono<AliasEnt>> byName;
    private final AtomicInteger roundsUnderWay;

    /** {@code rounds} counts the rounds under way, of all walks over the same services. */
    public ServiceLookups(
            Flux<? extends Iterable<AliasEnt>> batches, Function<String, Mono<AliasEnt>> byName, AtomicInteger rounds) {
        this.roundsUnderWay = rounds;
        this.batches = batches;
        this.byName = byName;
    }

    /** It requests all at once, since a later request would run a user's service on the worker that made it. */
    @Override
    public Mono<? extends List<? extends Iterable<AliasEnt>>> listing() {
        return batches.collectList();
    }

    @Override
    public <W extends Walk> Mono<W> complete(Workers workers, ExpansionRules rules, Supplier<W> start) {
        return workers.<W>call(start).flatMap(walk -> {
            Rounds rounds = new Rounds(walk, rules);
            return workers.<List<String>>call(rounds::next)
                    .flatMap(names -> lookUp(names).doOnNext(rounds::keep))
                    .repeat(() -> walk.wanted() != null)
                    .then(Mono.just(walk));
        });
    }

    /** A round ends at its first failure, or a service that is down would take a timeout for every few names. */
    private Mono<List<Answer>> lookUp(List<String> names) {
        Disposable.Composite calls = Disposables.composite();
        Function<String, Mono<Answer>> ask = name -> byName.apply(name)
                .doOnSubscribe(call -> calls.add(call::cancel))
                .materialize()
                .map(signal -> new Answer(name, signal));
        Flux<Answer> answers = Flux.using(
                () -> Math.max(1, Math.min(AT_ONCE, AT_ONCE_FOR_ALL / roundsUnderWay.incrementAndGet())),
                atOnce -> Flux.fromIterable(names).flatMapSequential(ask, atOnce),
                atOnce -> roundsUnderWay.decrementAndGet());
        return Scope.guard(answers)
                .takeUntil(answer -> answer.signal().isOnError())
                .collectList()
                // flatMapSequential cancels them only after this signal, by when the next round may have begun.
                .doOnNext(round -> calls.dispose());
    }

    private record Answer(String name, Signal<AliasEnt> signal) {}

    /** What is known for one walk, and what it will want. One thread at a time uses it. */
    private static final class Rounds {
        private final Walk walk;
        private final ExpansionRules rules;
        private final Map<String, Signal<AliasEnt>> known = new HashMap<>();

        /** The searches that the walk has yet to make, of its roots and of each alias that was found. */
        private final Deque<Iterator<NameSearch>> ahead = new ArrayDeque<>();

        /** The searches of the last round, which go on if that found no alias. */
        private List<NameSearch> begun = List.of();

        private List<Answer> answers = List.of();

        Rounds(Walk walk, ExpansionRules rules) {
            this.walk = walk;
            this.rules = rules;
            ahead.add(walk.roots().iterator());
        }

        void keep(List<Answer> ofRound) {
            answers = ofRound;
        }

        /** Takes the walk as far as it gets, and gives the names to look up next. Null at its end. Blocks. */
        @Nullable
        List<String> next() {
            answers.forEach(this::learn);
            for (String name = walk.wanted(); name != null; name = walk.wanted()) {
                BlockingCall.stopIfCancelled();
                Signal<AliasEnt> answer = known.get(AsciiCase.fold(name));
                if (answer == null) {
                    return roundWith(name);
                }
                Throwable failure = answer.getThrowable();
                if (failure != null) {
                    throw Exceptions.propagate(failure);
                }
                walk.answer(answer.get());
            }
            return null;
        }

        private void learn(Answer answer) {
            known.put(AsciiCase.fold(answer.name()), answer.signal());
            AliasEnt alias = answer.signal().get();
            if (alias != null) {
                ahead.add(Members.inEffect(alias)
                        .map(member -> NameSearch.ofMember(member, rules))
                        .iterator());
            }
        }

        private List<String> roundWith(String wanted) {
            Map<String, String> names = new LinkedHashMap<>(Map.of(AsciiCase.fold(wanted), wanted));
            ahead.addFirst(begun.iterator());
            begun = new ArrayList<>();
            while (begun.size() < NAMES_PER_ROUND && !ahead.isEmpty()) {
                if (ahead.getFirst().hasNext()) {
                    NameSearch search = ahead.getFirst().next();
                    String name = nextOf(search);
                    if (name != null) {
                        names.putIfAbsent(AsciiCase.fold(name), name);
                        begun.add(search);
                    }
                } else {
                    ahead.removeFirst();
                }
            }
            return List.copyOf(names.values());
        }

        /** The first name of the search that has not been looked up, unless an earlier one has settled it. */
        private @Nullable String nextOf(NameSearch search) {
            for (String name : search.names()) {
                Signal<AliasEnt> answer = known.get(AsciiCase.fold(name));
                if (answer == null) {
                    return name;
                }
                if (!answer.isOnComplete()) {
                    break;
                }
            }
            return null;
        }
    }
}
