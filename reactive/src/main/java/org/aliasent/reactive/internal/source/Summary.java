package org.aliasent.reactive.internal.source;

import java.time.Instant;

/** What {@code Aliases.Status} says of one version. */
public record Summary(int aliases, Instant loadedAt, int warnings) {}
