package org.aliasent.reactive.internal.wiring;

import java.time.Instant;
import java.util.List;

/** What {@code Aliases.Status} says of one version. */
public record StatusSummary(int aliases, Instant loadedAt, int warnings, List<String> unavailable) {

    public StatusSummary withUnavailable(List<String> services) {
        return new StatusSummary(aliases, loadedAt, warnings, services);
    }
}
