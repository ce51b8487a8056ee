package org.aliasent.reactive.internal.source.nss;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.aliasent.AliasException;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.source.EndOfSearchException;
import org.aliasent.reactive.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** The services of the switch in order, and which of them the actions lead to. A service is known by its position. */
final class Route {

    static final int NONE = -1;

    /** A step of the switch and its source, which is null if the service is not installed. */
    record Link(ServiceList.Step step, @Nullable Source source) {}

    private final Link[] links;
    private final BiConsumer<String, Throwable> passedOver;

    /** {@code passedOver} hears of each failure of a service that the switch goes on from. */
    Route(List<Link> links, BiConsumer<String, Throwable> passedOver) {
        this.links = links.toArray(Link[]::new);
        this.passedOver = passedOver;
    }

    /** The same order over other sources. {@code change} gives null for one that is not installed. */
    Route map(Function<Source, @Nullable Source> change) {
        return new Route(
                Arrays.stream(links)
                        .map(link -> link.source() == null ? link : new Link(link.step(), change.apply(link.source())))
                        .toList(),
                passedOver);
    }

    /** The same order, which also tells {@code listener} of each failure that it passes by. */
    Route alsoTelling(BiConsumer<String, Throwable> listener) {
        return new Route(List.of(links), passedOver.andThen(listener));
    }

    boolean leadsTo(Source source) {
        return Arrays.stream(links).anyMatch(link -> source.equals(link.source()));
    }

    /** The first installed service from {@code from} on that the actions let the switch reach. */
    int reachable(int from) {
        for (int at = from; at < links.length; at++) {
            if (links[at].source() != null) {
                return at;
            }
            if (action(at, Status.UNAVAIL) != Action.CONTINUE) {
                break;
            }
        }
        return NONE;
    }

    int nextAfter(int at, Status status) {
        return action(at, status) == Action.RETURN ? NONE : reachable(at + 1);
    }

    int nextAfter(int at, Throwable failure) {
        int next = isStatus(failure) ? nextAfter(at, Status.of(failure)) : NONE;
        if (next != NONE && failure instanceof AliasException) {
            passedOver.accept(links[at].step().service(), failure);
        }
        return next;
    }

    /** Whether the failure is a status of the switch. Going on after any other would answer from the wrong service. */
    static boolean isStatus(Throwable failure) {
        return failure instanceof EndOfSearchException
                || (failure instanceof AliasException && !(failure instanceof AliasLimitException));
    }

    Action action(int at, Status status) {
        return links[at].step().after(status);
    }

    Source source(int at) {
        return Objects.requireNonNull(links[at].source());
    }

    boolean isLast(int at) {
        return at == links.length - 1;
    }

    AliasUnavailableException nothingToAsk() {
        String names = Arrays.stream(links).map(link -> link.step().service()).collect(Collectors.joining(" "));
        return new AliasUnavailableException("the aliases services " + Excerpt.quoted(names)
                + " lead to none that is installed; install one, or name \"files\"");
    }
}
