package org.aliasent.reactive.internal.nss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.index.AliasIndex;
import org.aliasent.reactive.internal.threads.Caller;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** Asks services in turn, by the rules of nsswitch.conf(5) and the corners of glibc that docs/nsswitch.md lists. */
final class Chain implements Service {

    /** {@code service} is null if it is not installed. */
    record Link(ServiceList.Step step, @Nullable Service service) {}

    private final List<Link> links;
    private final BiConsumer<String, Throwable> passedOver;

    /** {@code passedOver} hears of each failure of a service that the switch goes on from. */
    Chain(List<Link> links, BiConsumer<String, Throwable> passedOver) {
        this.links = links;
        this.passedOver = passedOver;
    }

    /** Whether every lookup is that service's answer and nothing else. */
    boolean isOnly(Service service) {
        return links.size() == 1
                && service.equals(links.get(0).service())
                && links.get(0).step().after(Status.SUCCESS) != Action.MERGE;
    }

    /** The first installed service from {@code from} on that the actions let the switch reach, or -1. */
    private int reachable(int from) {
        for (int at = from; at < links.size(); at++) {
            if (links.get(at).service() != null) {
                return at;
            }
            if (action(at, Status.UNAVAIL) != Action.CONTINUE) {
                break;
            }
        }
        return -1;
    }

    private int nextAfter(int at, Status status) {
        return action(at, status) == Action.RETURN ? -1 : reachable(at + 1);
    }

    /** These are no status: going on would answer from the wrong service. */
    private static boolean isFinal(@Nullable Throwable failure) {
        return failure instanceof AliasLimitException
                || (failure != null && failure.getCause() instanceof AliasIndex.MissingMembers);
    }

    private int nextAfter(int at, Throwable failure) {
        int next = isFinal(failure) ? -1 : nextAfter(at, Status.of(failure));
        if (next >= 0) {
            passedOver.accept(links.get(at).step().service(), failure);
        }
        return next;
    }

    private Action action(int at, Status status) {
        return links.get(at).step().after(status);
    }

    private Service service(int at) {
        return Objects.requireNonNull(links.get(at).service());
    }

    @Override
    public Mono<AliasEnt> byName(String name) {
        int first = reachable(0);
        return first < 0 ? Mono.error(this::nothingToAsk) : lookUp(first, name, null);
    }

    /**
     * {@code unmerged} is an entry that was found under [SUCCESS=merge]. Aliases cannot be merged, so glibc counts both
     * that hit and the next as UNAVAIL; but a service that finds nothing in between brings the entry back.
     */
    private Mono<AliasEnt> lookUp(int at, String name, @Nullable AliasEnt unmerged) {
        return service(at).byName(name).materialize().flatMap(given -> {
            Signal<AliasEnt> answer = given;
            AliasEnt held = unmerged;
            if (unmerged != null && given.isOnNext()) {
                answer = cannotMerge();
                held = null;
            } else if (unmerged != null && !isFinal(given.getThrowable())) {
                answer = Signal.next(unmerged);
            }
            if (answer.isOnNext() && action(at, Status.SUCCESS) == Action.MERGE) {
                held = answer.get();
                answer = cannotMerge();
            }
            int next = nextAfter(at, answer);
            return next >= 0 ? lookUp(next, name, held) : Mono.just(answer).dematerialize();
        });
    }

    private int nextAfter(int at, Signal<?> answer) {
        Throwable failure = answer.getThrowable();
        return failure != null
                ? nextAfter(at, failure)
                : nextAfter(at, answer.isOnNext() ? Status.SUCCESS : Status.NOTFOUND);
    }

    private static Signal<AliasEnt> cannotMerge() {
        return Signal.error(
                new AliasUnavailableException("[SUCCESS=merge] is for groups, and cannot merge aliases; remove it"));
    }

    @Override
    public Flux<Iterable<AliasEnt>> batches(Caller caller) {
        int first = reachable(0);
        return first < 0 ? Flux.error(this::nothingToAsk) : start(first, caller);
    }

    /** {@code setaliasent} applies the actions too: it passes a service that opens and says [SUCCESS=continue]. */
    private Flux<Iterable<AliasEnt>> start(int at, Caller caller) {
        if (!skipsSuccess(at)) {
            return list(at, caller, this::start);
        }
        return service(at).open(caller).materialize().flatMapMany(opened -> {
            Throwable failure = opened.getThrowable();
            int next = failure != null ? nextAfter(at, failure) : reachable(at + 1);
            return next >= 0
                    ? start(next, caller)
                    : failure != null ? Flux.error(failure) : Flux.error(this::nothingToAsk);
        });
    }

    private Flux<Iterable<AliasEnt>> resume(int at, Caller caller) {
        return list(at, caller, this::resume);
    }

    private boolean skipsSuccess(int at) {
        return action(at, Status.SUCCESS) == Action.CONTINUE && at < links.size() - 1;
    }

    private Flux<Iterable<AliasEnt>> list(
            int at, Caller caller, BiFunction<Integer, Caller, Flux<Iterable<AliasEnt>>> ifUnopened) {
        return Flux.<Iterable<AliasEnt>>from(service(at).batches(caller))
                .switchOnFirst(
                        (first, all) -> {
                            Throwable failure = first.getThrowable();
                            if (failure != null) {
                                int next = nextAfter(at, failure);
                                return next >= 0 ? ifUnopened.apply(next, caller) : Flux.error(failure);
                            }
                            if (first.isOnNext() && skipsSuccess(at)) {
                                // The first entry is a success, so glibc moves on; it keeps that entry only if no
                                // service follows.
                                int next = reachable(at + 1);
                                return all.next()
                                        .flatMapMany(batch -> next >= 0
                                                ? resume(next, caller)
                                                : Flux.just(
                                                        List.of(batch.iterator().next())));
                            }
                            // A failure after the first entry is passed on, or the listing would be short without a
                            // sign.
                            int next = nextAfter(at, Status.NOTFOUND);
                            return next >= 0 ? all.concatWith(Flux.defer(() -> resume(next, caller))) : all;
                        },
                        false);
    }

    @Override
    public Service pinned() {
        Map<Service, Service> pins = new HashMap<>();
        return new Chain(
                links.stream()
                        .map(link -> link.service() == null
                                ? link
                                : new Link(link.step(), pins.computeIfAbsent(link.service(), Service::pinned)))
                        .toList(),
                passedOver);
    }

    private AliasUnavailableException nothingToAsk() {
        String names = links.stream().map(link -> link.step().service()).collect(Collectors.joining(" "));
        return new AliasUnavailableException("the aliases services " + Excerpt.quoted(names)
                + " lead to none that is installed; install one, or name \"files\"");
    }
}
