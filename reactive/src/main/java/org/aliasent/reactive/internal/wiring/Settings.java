package org.aliasent.reactive.internal.wiring;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.aliasent.AliasDatabase;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.source.nss.ServiceList;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.store.includes.IncludeRule;
import org.jspecify.annotations.Nullable;

/**
 * What the builder was told, already checked.
 *
 * @param nsswitchConf null if {@code services} is set, or if the inputs are the whole database
 * @param readsHostsFile whether the one input is the host's own {@code /etc/aliases}, which nobody named
 * @param followsHostsSwitch the same for {@code nsswitchConf}
 * @param services overrides the switch's line
 */
public record Settings(
        List<Input> inputs,
        boolean readsHostsFile,
        ParserOptions parser,
        IncludeRule includeRule,
        long maxIndexBytes,
        Duration maxStaleness,
        LongSupplier nanoClock,
        @Nullable Path nsswitchConf,
        boolean followsHostsSwitch,
        @Nullable ServiceList services,
        Map<String, AliasDatabase> userServices,
        boolean failOnOutage,
        Duration serviceTimeout,
        ExpansionRules expansion,
        @Nullable Program mailServer,
        List<String> requiredAliases,
        Set<String> ignoredKinds,
        boolean reportsSuppressed) {}
