package org.aliasent.reactive.internal.source.nss;

import java.util.function.BooleanSupplier;

/**
 * Where the switch is stricter than glibc's.
 *
 * @param failsOnOutage whether a service that fails ends the search, unless the line says to continue
 * @param needsEveryService whether a service that is not installed fails, as a typo in the application's own line must
 * @param hasFiles false while the host has never had an aliases file. It may block.
 */
public record SwitchPolicy(boolean failsOnOutage, boolean needsEveryService, BooleanSupplier hasFiles) {}
