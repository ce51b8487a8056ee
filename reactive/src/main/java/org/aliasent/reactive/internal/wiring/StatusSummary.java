package org.aliasent.reactive.internal.wiring;

import java.time.Instant;
import java.util.List;
import org.aliasent.reactive.internal.source.nss.Probe;

/** What {@code Aliases.Status} says of one version. */
public record StatusSummary(
        int aliases, Instant loadedAt, int warnings, List<String> unavailable, List<String> notInstalled) {

    StatusSummary(int aliases, Instant loadedAt, int warnings) {
        this(aliases, loadedAt, warnings, List.of(), List.of());
    }

    StatusSummary under(Probe probe) {
        return new StatusSummary(aliases, loadedAt, warnings, probe.passedBy(), probe.notInstalled());
    }
}
