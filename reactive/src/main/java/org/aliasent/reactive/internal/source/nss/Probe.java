package org.aliasent.reactive.internal.source.nss;

import java.util.List;
import java.util.Set;
import org.aliasent.reactive.internal.source.AliasSource;

/**
 * What one lookup met.
 *
 * @param answered the sources that gave an answer
 * @param passedBy the services that failed and were passed by
 */
public record Probe(Set<AliasSource> answered, List<String> passedBy, List<String> notInstalled) {}
