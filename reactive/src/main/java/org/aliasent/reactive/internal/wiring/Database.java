package org.aliasent.reactive.internal.wiring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.source.nss.ServiceList.FILES_SERVICE;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.DeliveryChange;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.Route;
import org.aliasent.reactive.Aliases.Status;
import org.aliasent.reactive.internal.expansion.Expander;
import org.aliasent.reactive.internal.expansion.comparison.DiffSide;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.forward.IndexLookups;
import org.aliasent.reactive.internal.expansion.forward.Lookups;
import org.aliasent.reactive.internal.expansion.forward.RouteRecorder;
import org.aliasent.reactive.internal.expansion.forward.ServiceLookups;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.lint.Linter;
import org.aliasent.reactive.internal.lint.rule.MailHost;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.source.AliasSource;
import org.aliasent.reactive.internal.source.ChangeFeed;
import org.aliasent.reactive.internal.source.FileSource;
import org.aliasent.reactive.internal.source.UserSource;
import org.aliasent.reactive.internal.source.nss.ChainBuilder;
import org.aliasent.reactive.internal.source.nss.ServiceList;
import org.aliasent.reactive.internal.source.nss.ServiceSwitch;
import org.aliasent.reactive.internal.source.nss.SwitchFile;
import org.aliasent.reactive.internal.source.nss.SwitchPolicy;
import org.aliasent.reactive.internal.source.nss.modules.ModuleLoader;
import org.aliasent.reactive.internal.store.cache.Freshness;
import org.aliasent.reactive.internal.store.cache.RefreshingCache;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.files.Listings;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.Place;
import org.aliasent.reactive.internal.store.versions.SaveWatch;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The sources of one {@code Aliases}, put together. Its publishers signal on any thread, and in batches. */
public final class Database {

    private final Settings settings;
    private final Linter linter;
    private final StatusCache statuses;
    private final ChangeFeed feed;
    private final FileSource files;
    private final @Nullable SwitchFile switchFile;
    private final AliasSource source;
    private final Expander expander;
    private final AtomicInteger roundsOfLookups = new AtomicInteger();

    public Database(Settings settings, Lifetime lifetime) {
        this.settings = settings;
        Workforce workers = Workforce.of(settings, lifetime);
        Freshness freshness = new Freshness(settings.maxStaleness(), settings.nanoClock(), lifetime);
        AliasReader reader =
                new AliasReader(settings.inputs(), settings.parser(), settings.includeRule(), newSaveWatch());
        Listings listings = new Listings(reader, lifetime, workers.listings(), workers.closes());
        files = new FileSource(listings, settings.maxIndexBytes(), freshness, workers.loads());
        expander = new Expander(settings.expansion(), workers.steps(), workers.walks());
        linter = new Linter(
                reader,
                settings.maxIndexBytes(),
                new MailHost(settings.expansion(), settings.mailServer(), settings.requiredAliases()),
                settings.ignoredKinds(),
                settings.reportsSuppressed(),
                workers.walks());
        statuses = new StatusCache(linter, workers.steps(), lifetime);
        Path conf = settings.nsswitchConf();
        switchFile = conf == null
                ? null
                : new SwitchFile(
                        conf,
                        settings.followsHostsSwitch(),
                        settings.parser().dialect(),
                        newSaveWatch(),
                        freshness,
                        workers.switchChecks(),
                        workers.switchReadings());
        source = conf == null && settings.services() == null ? files : newSwitch(freshness, workers.switchChecks());
        Mono<Boolean> filesDecide = source.resolve().map(present -> present.soleIndex() != null);
        feed = new ChangeFeed(files.soleIndex(), filesDecide, freshness, workers.steps());
    }

    private SaveWatch newSaveWatch() {
        return settings.parser().dialect() == ParserDialect.GLIBC
                ? SaveWatch.NONE
                : new SaveWatch(settings.nanoClock());
    }

    private ServiceSwitch newSwitch(Freshness freshness, Workers checks) {
        Lifetime lifetime = freshness.lifetime();
        Map<String, AliasSource> builtIn = new HashMap<>(Map.of(FILES_SERVICE, files));
        settings.userServices()
                .forEach((name, database) -> builtIn.put(name, new UserSource(name, database, lifetime.watchdog())));
        Charset set = settings.parser().charset();
        ModuleLoader modules = new ModuleLoader(
                lifetime,
                set != null && ParserOptions.extendsAscii(set) ? set : UTF_8,
                settings.parser().maxEntryBytes(),
                settings.maxIndexBytes());
        ChainBuilder chains = new ChainBuilder(builtIn, modules, switchPolicy());
        return new ServiceSwitch(services(SwitchFile::check), chains, freshness, checks);
    }

    /** A host's switch may name what that host lacks. What the application names itself must be there. */
    private SwitchPolicy switchPolicy() {
        if (settings.parser().dialect() == ParserDialect.GLIBC) {
            return new SwitchPolicy(settings.failOnOutage(), false, () -> true);
        }
        boolean filesAreOptional = switchFile != null
                && settings.readsHostsFile()
                && !settings.userServices().containsKey(FILES_SERVICE);
        return new SwitchPolicy(
                true,
                switchFile == null,
                filesAreOptional && settings.inputs().get(0) instanceof AliasFile file
                        ? file::hasEverExisted
                        : () -> true);
    }

    /** The list of services: from {@code nsswitch.conf} if that is followed, or else from the settings. */
    private Mono<ServiceList> services(Function<SwitchFile, Mono<ServiceList>> read) {
        return switchFile != null
                ? read.apply(switchFile)
                : Mono.just(Objects.requireNonNullElse(settings.services(), ServiceList.FILES));
    }

    public AliasSource source() {
        return source;
    }

    /** The result of a walk, if a fresh index has its destinations and they are few; or else null. */
    public <T> @Nullable T expandIfAtHand(List<String> names, Function<Expansion, T> result) {
        RefreshingCache<AliasIndex> sole = source.soleIndex();
        AliasIndex fresh = sole == null ? null : sole.getIfFresh();
        Expansion walk = fresh == null ? null : expander.expandIfSmall(names, fresh);
        return walk == null ? null : result.apply(walk);
    }

    public Mono<Expansion> expand(List<String> names) {
        return source.resolve().flatMap(present -> {
            RefreshingCache<AliasIndex> sole = present.soleIndex();
            return sole != null
                    ? sole.get().flatMap(index -> expander.expand(names, index))
                    : expander.expand(names, throughServices(present, (alias, place) -> {}));
        });
    }

    public Mono<List<AliasEnt>> reaching(String recipient, boolean through) {
        return table().flatMap(table -> expander.reaching(recipient, through, table));
    }

    public Mono<Route> explain(String name) {
        RouteRecorder recorder = new RouteRecorder(settings.expansion());
        return lookups(recorder::locate).flatMap(lookups -> expander.explain(name, recorder, lookups));
    }

    public Mono<List<Route>> explainAll() {
        RouteRecorder recorder = new RouteRecorder(settings.expansion());
        return lookups(recorder::locate).flatMap(lookups -> expander.explainAll(recorder, lookups));
    }

    private Mono<Lookups> lookups(BiConsumer<AliasEnt, Place> located) {
        return source.resolve().flatMap(present -> {
            RefreshingCache<AliasIndex> sole = present.soleIndex();
            return sole != null
                    ? sole.get().map(index -> new IndexLookups(index, located))
                    : Mono.just(throughServices(present, located));
        });
    }

    private Lookups throughServices(AliasSource present, BiConsumer<AliasEnt, Place> located) {
        AliasSource pinned = present.pinned(located);
        return new ServiceLookups(Flux.defer(pinned::batches), pinned::byName, roundsOfLookups);
    }

    public Mono<List<DeliveryChange>> deliveryChangesTo(Database after) {
        // Materialized, so that a second failure is not logged as a dropped error.
        return Mono.zip(side().materialize(), after.side().materialize())
                .flatMap(both -> Flux.just(both.getT1(), both.getT2())
                        .<DiffSide>dematerialize()
                        .collectList()
                        .flatMap(sides -> expander.changes(sides.get(0), sides.get(1), after.expander)));
    }

    private Mono<DiffSide> side() {
        return table().map(table -> new DiffSide(table, settings.expansion()));
    }

    /** Every alias of one version, numbered. */
    private Mono<AliasTable> table() {
        return source.resolve().flatMap(present -> {
            RefreshingCache<AliasIndex> sole = present.soleIndex();
            return sole != null
                    ? sole.get().flatMap(expander::table)
                    : expander.table(throughServices(present, (alias, place) -> {}));
        });
    }

    public Flux<List<Diagnostic>> diagnostics() {
        Findings ofSwitch = Findings.forReport(null, settings.ignoredKinds());
        return services(file -> file.read(ofSwitch))
                .flatMapMany(services -> Flux.just(ofSwitch.toList())
                        .concatWith(
                                services.names(FILES_SERVICE)
                                        ? linter.diagnostics()
                                        : Mono.fromRunnable(this::requireNothingAskedOfTheFiles)));
    }

    /** Fails if accounts or required aliases are set, since the check would pass without having looked at them. */
    private void requireNothingAskedOfTheFiles() {
        if (settings.expansion().accounts() != null
                || !settings.requiredAliases().isEmpty()) {
            throw new AliasUnavailableException(
                    "accounts and required aliases are checked in the files, which the switch does not use; name the file");
        }
    }

    public Mono<List<Repair>> repairs() {
        return services(file -> file.read(Findings.forLog()))
                .filter(services -> services.names(FILES_SERVICE))
                .flatMap(services -> linter.repairs());
    }

    public static Set<String> diagnosticKinds() {
        return Linter.kinds();
    }

    public ChangeFeed feed() {
        return feed;
    }

    public Mono<Status> status() {
        Mono<Status> status = files.soleIndex().get().flatMap(statuses::of);
        if (!(source instanceof ServiceSwitch services)) {
            return status;
        }
        Mono<Status> none = Mono.fromSupplier(() -> new Status(0, Instant.now(), 0, List.of(), List.of()));
        return services.probe().flatMap(probe -> {
            // Files that a lookup does not reach, or passes by, may be unreadable without failing the status.
            Mono<Status> ofFiles = probe.answered().contains(files)
                    ? status
                    : services.leadsTo(files)
                            .filter(Boolean::booleanValue)
                            .flatMap(used -> status.onErrorComplete(AliasException.class));
            return ofFiles.switchIfEmpty(none)
                    .map(found -> new Status(
                            found.aliases(),
                            found.loadedAt(),
                            found.warnings(),
                            probe.passedBy(),
                            probe.notInstalled()));
        });
    }
}
