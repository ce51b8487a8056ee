package org.aliasent.reactive.internal.source.nss;

import java.util.List;
import java.util.Set;
import org.aliasent.reactive.internal.source.AliasSource;

/** What one lookup met: the sources that gave an answer, and the names of the services that failed and were passed by. */
public record Probe(Set<AliasSource> answered, List<String> passedBy) {}
