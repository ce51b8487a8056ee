package org.aliasent.reactive.internal.source.nss;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.aliasent.AliasException;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.EndOfSearchException;
import org.jspecify.annotations.Nullable;

/** The services of the switch in order, and which of them the actions lead to. A service is known by its position. */
final class ServiceOrder {

    static final int NONE = -1;

    /** A step of the switch and its source, which is null if the service is not installed. */
    record Service(ServiceList.Step step, @Nullable AliasSource source, boolean failsOnOutage) {

        /** One that is not installed keeps glibc's default: to stop there would hide the services after it. */
        NssAction after(NssStatus status) {
            boolean isOutage = status == NssStatus.UNAVAIL || status == NssStatus.TRYAGAIN;
            return isOutage && failsOnOutage && source != null
                    ? step.rules().getOrDefault(status, NssAction.RETURN)
                    : step.after(status);
        }
    }

    private final Service[] services;
    private final Consumer<String> passedOver;

    ServiceOrder(List<Service> services) {
        this(services, name -> {});
    }

    private ServiceOrder(List<Service> services, Consumer<String> passedOver) {
        this.services = services.toArray(Service[]::new);
        this.passedOver = passedOver;
    }

    /** The same order over other sources. {@code change} gives null for one that is not installed. */
    ServiceOrder map(Function<AliasSource, @Nullable AliasSource> change) {
        return new ServiceOrder(
                Arrays.stream(services)
                        .map(service -> service.source() == null
                                ? service
                                : new Service(service.step(), change.apply(service.source()), service.failsOnOutage()))
                        .toList(),
                passedOver);
    }

    /** The same order, which tells {@code listener} of each service that fails and is passed by. */
    ServiceOrder telling(Consumer<String> listener) {
        return new ServiceOrder(List.of(services), listener);
    }

    List<String> notInstalled() {
        return Arrays.stream(services)
                .filter(service -> service.source() == null)
                .map(service -> service.step().service())
                .distinct()
                .toList();
    }

    boolean leadsTo(AliasSource source) {
        return Arrays.stream(services).anyMatch(service -> source.equals(service.source()));
    }

    /** The first installed service from {@code from} on that the actions let the switch reach. */
    int reachable(int from) {
        for (int at = from; at < services.length; at++) {
            if (services[at].source() != null) {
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
        if (waives(at, failure)) {
            return reachable(at + 1);
        }
        int next = isStatus(failure) ? nextAfter(at, NssStatus.of(failure)) : NONE;
        if (next != NONE && failure instanceof AliasException) {
            passedOver.accept(services[at].step().service());
        }
        return next;
    }

    /** Whether the line itself says to do without this service, whatever kind of outage the failure is. */
    boolean waives(int at, Throwable failure) {
        ServiceList.Step step = services[at].step();
        boolean waived = DefinitiveException.isOutage(failure)
                && step.saysContinue(NssStatus.of(DefinitiveException.unwrap(failure)));
        if (waived) {
            passedOver.accept(step.service());
        }
        return waived;
    }

    /** Whether the failure is a status of the switch. Going on after any other would answer from the wrong service. */
    static boolean isStatus(Throwable failure) {
        return failure instanceof EndOfSearchException
                || (failure instanceof AliasException && !(failure instanceof AliasLimitException));
    }

    NssAction action(int at, NssStatus status) {
        return services[at].after(status);
    }

    AliasSource source(int at) {
        return Objects.requireNonNull(services[at].source());
    }

    boolean isLast(int at) {
        return at == services.length - 1;
    }

    AliasUnavailableException nothingToAsk() {
        String names =
                Arrays.stream(services).map(service -> service.step().service()).collect(Collectors.joining(" "));
        return new AliasUnavailableException("the aliases services " + Excerpt.quoted(names)
                + " lead to none that is installed; install one, or name \"files\"");
    }
}
