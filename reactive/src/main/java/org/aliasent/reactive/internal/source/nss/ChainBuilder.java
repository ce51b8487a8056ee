package org.aliasent.reactive.internal.source.nss;

import static org.aliasent.reactive.internal.source.nss.ServiceList.FILES_SERVICE;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.FailingSource;
import org.aliasent.reactive.internal.source.FileSource;
import org.aliasent.reactive.internal.source.nss.modules.ModuleLoader;
import org.aliasent.reactive.internal.store.cache.OutageLog;
import org.aliasent.reactive.internal.store.cache.WarningLog;
import org.jspecify.annotations.Nullable;

/** Finds the source of each service that a line names, and logs those that are missing on either side. */
public final class ChainBuilder {

    private final Set<String> registered;
    private final Map<String, AliasSource> sources = new ConcurrentHashMap<>();
    private final Set<String> logged = ConcurrentHashMap.newKeySet();
    private final Set<String> withoutAliases = ConcurrentHashMap.newKeySet();
    private final ModuleLoader modules;
    private final SwitchPolicy policy;

    /** A service in {@code builtIn} takes the place of a native module of that name. */
    public ChainBuilder(Map<String, AliasSource> builtIn, ModuleLoader modules, SwitchPolicy policy) {
        this.registered = Set.copyOf(builtIn.keySet());
        this.modules = modules;
        this.policy = policy;
        builtIn.forEach(
                (name, source) -> sources.put(name, source instanceof FileSource ? source : logging(name, source)));
    }

    /** Blocks. */
    ServiceChain build(ServiceList list) {
        List<String> names =
                list.steps().stream().map(ServiceList.Step::service).distinct().toList();
        List<String> noModule = names.stream()
                .filter(name -> sources.computeIfAbsent(name, this::load) == null)
                .toList();
        // Where nothing else could answer, the missing file is the error.
        boolean skipsFiles = list.names(FILES_SERVICE)
                && names.size() - noModule.size() > 1
                && !policy.hasFiles().getAsBoolean();
        warnOfUnasked(list, noModule);
        ServiceChain chain = new ServiceChain(new ServiceOrder(list.steps().stream()
                .map(step -> serviceOf(step, skipsFiles && step.service().equals(FILES_SERVICE)))
                .toList()));
        chain.notInstalled().forEach(name -> warnOnce("passing by " + describeAbsence(name)));
        return chain;
    }

    /** Whether the chain passes the files by, and so is outdated as soon as there are any. */
    static boolean awaitsFiles(ServiceChain chain) {
        return chain.notInstalled().contains(FILES_SERVICE);
    }

    /** Blocks. */
    boolean hasFiles() {
        return policy.hasFiles().getAsBoolean();
    }

    private @Nullable AliasSource load(String name) {
        AliasSource module = modules.load(name);
        if (module != null && !module.canLookUp() && !module.canList()) {
            withoutAliases.add(name);
            return null;
        }
        return module == null ? null : logging(name, module);
    }

    private static AliasSource logging(String name, AliasSource source) {
        return new LoggedSource(source, new OutageLog("service " + Excerpt.quoted(name)));
    }

    private ServiceOrder.Service serviceOf(ServiceList.Step step, boolean skipped) {
        AliasSource source = policy.needsEveryService()
                ? sources.computeIfAbsent(step.service(), this::absent)
                : skipped ? null : sources.get(step.service());
        return new ServiceOrder.Service(step, source, policy.failsOnOutage());
    }

    private AliasSource absent(String name) {
        return logging(
                name,
                new FailingSource(() -> new AliasUnavailableException("cannot ask " + describeAbsence(name)
                        + "; mend the line of services, or write [UNAVAIL=continue] after that one")));
    }

    private String describeAbsence(String name) {
        return "service " + Excerpt.quoted(name) + ", which " + reasonForAbsence(name);
    }

    private String reasonForAbsence(String name) {
        if (name.equals(FILES_SERVICE)) {
            return "has no aliases file on this host";
        }
        if (ModuleLoader.isShunned(name)) {
            return "counts as not installed, since its module crashes on a hit";
        }
        return withoutAliases.contains(name)
                ? "counts as not installed, since its module has no aliases"
                : "is not installed";
    }

    /** That is how a typo on either side shows. It is no error, since a host may leave a service out on purpose. */
    private void warnOfUnasked(ServiceList list, List<String> noModule) {
        String advice = noModule.isEmpty()
                ? "add it to the aliases services"
                : "is " + noModule.stream().map(Excerpt::quoted).collect(Collectors.joining(" or "))
                        + ", which is not installed, a typo?";
        registered.stream()
                .filter(name -> !list.names(name) && !name.equals(FILES_SERVICE))
                .sorted()
                .forEach(name -> warnOnce("the switch never asks service " + Excerpt.quoted(name) + "; " + advice));
    }

    private void warnOnce(String message) {
        if (logged.add(message)) {
            WarningLog.warn(message);
        }
    }
}
