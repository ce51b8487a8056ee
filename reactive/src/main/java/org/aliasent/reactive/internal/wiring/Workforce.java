package org.aliasent.reactive.internal.wiring;

import java.util.function.BooleanSupplier;
import org.aliasent.reactive.internal.source.nss.ServiceList;
import org.aliasent.reactive.internal.store.files.Content;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Pools;
import org.aliasent.reactive.internal.threads.Workers;

/**
 * The workers of one {@code Aliases}. A lookup needs only the first two.
 *
 * @param switchChecks look at {@code nsswitch.conf}, and find its modules
 * @param loads check the files, and load their index
 * @param switchReadings read {@code nsswitch.conf} for its diagnostics
 * @param listings read and parse the pages of listings
 * @param closes close the files of cancelled listings
 * @param steps make expansions, changes and health checks
 * @param walks answer the questions that go through the whole database
 */
record Workforce(
        Workers switchChecks,
        Workers loads,
        Workers switchReadings,
        Workers listings,
        Workers closes,
        Workers steps,
        Workers walks) {

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** Small content is read on the calling thread. It is walked there too, unless that is an event loop. */
    static Workforce of(Settings settings, Lifetime lifetime) {
        boolean small = settings.inputs().get(0) instanceof Content content
                && content.isSmall()
                && !settings.includeRule().allowsFiles();
        ServiceList services = settings.services();
        boolean builtIn =
                services != null && services.namesOnly(settings.userServices().keySet());
        BooleanSupplier mayWalk = () -> small && !Pools.isEventLoop();
        return new Workforce(
                Workers.unbounded(lifetime, () -> small && builtIn),
                Workers.unbounded(lifetime, () -> small),
                Workers.upTo(1, lifetime, () -> false),
                Workers.upTo(2, lifetime, () -> small),
                Workers.upTo(1, lifetime, () -> false),
                Workers.upTo(Math.max(2, CORES), lifetime, mayWalk),
                Workers.upTo(CORES, lifetime, mayWalk));
    }
}
