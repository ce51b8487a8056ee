package org.aliasent.reactive.internal.source.nss;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.store.cache.WarningLog;

/**
 * Warns of an application's service that the switch does not name, which is how a typo on either side shows. It is no
 * error, because the line may come from a host or a setting that leaves the service out on purpose.
 */
record UnaskedServices(Set<String> registered) {

    void warn(ServiceList list, List<ServiceOrder.Service> services) {
        String notInstalled = services.stream()
                .filter(service -> service.source() == null)
                .map(service -> Excerpt.quoted(service.step().service()))
                .distinct()
                .collect(Collectors.joining(" or "));
        String advice = notInstalled.isEmpty()
                ? "add it to the aliases services"
                : "is " + notInstalled + ", which is not installed, a typo?";
        registered.stream()
                .filter(name -> !list.names(name) && !ServiceList.FILES.names(name))
                .sorted()
                .forEach(name ->
                        WarningLog.warn("the switch never asks service " + Excerpt.quoted(name) + "; " + advice));
    }
}
