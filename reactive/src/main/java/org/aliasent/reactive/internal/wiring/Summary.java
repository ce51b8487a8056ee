package org.aliasent.reactive.internal.wiring;

import java.time.Instant;
import java.util.List;

/** What {@code Aliases.Status} says of one version. */
public record Summary(int aliases, Instant loadedAt, int warnings, List<String> unavailable) {

    public Summary withUnavailable(List<String> services) {
        return new Summary(aliases, loadedAt, warnings, services);
    }
}
