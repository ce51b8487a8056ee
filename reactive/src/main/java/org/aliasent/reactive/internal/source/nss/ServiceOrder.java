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
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.EndOfSearchException;
import org.jspecify.annotations.Nullable;

/** The services of the switch in order, and which of them the actions lead to. A service is known by its position. */
final class ServiceOrder {

    static final int NONE = -1;

    /** A step of the switch and its source, which is null if the service is not installed. */
    record Service(ServiceList.Step step, @Nullable AliasSource source) {}

    private final Service[] links;
    private final BiConsumer<String, Throwable> passedOver;

    /** {@code passedOver} hears of each failure of a service that the switch goes on from. */
    ServiceOrder(List<Service> links, BiConsumer<String, Throwable> passedOver) {
        this.links = links.toArray(Service[]::new);
        this.passedOver = passedOver;
    }

    /** The same order over other sources. {@code change} gives null for one that is not installed. */
    ServiceOrder map(Function<AliasSource, @Nullable AliasSource> change) {
        return new ServiceOrder(
                Arrays.stream(links)
                        .map(link ->
                                link.source() == null ? link : new Service(link.step(), change.apply(link.source())))
                        .toList(),
                passedOver);
    }

    /** The same order, which also tells {@code listener} of each failure that it passes by. */
    ServiceOrder alsoTelling(BiConsumer<String, Throwable> listener) {
        return new ServiceOrder(List.of(links), passedOver.andThen(listener));
    }

    boolean leadsTo(AliasSource source) {
        return Arrays.stream(links).anyMatch(link -> source.equals(link.source()));
    }

    /** The first installed service from {@code from} on that the actions let the switch reach. */
    int reachable(int from) {
        for (int at = from; at < links.length; at++) {
            if (links[at].source() != null) {
                return at;
            }
            if (action(at, NssStatus.UNAVAIL) != NssAction.CONTINUE) {
                break;
            }
        }
        return NONE;
    }

    int nextAfter(int at, NssStatus status) {
        return action(at, status) == NssAction.RETURN ? NONE : reachable(at + 1);
    }

    int nextAfter(int at, Throwable failure) {
        int next = isStatus(failure) ? nextAfter(at, NssStatus.of(failure)) : NONE;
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

    NssAction action(int at, NssStatus status) {
        return links[at].step().after(status);
    }

    AliasSource source(int at) {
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
