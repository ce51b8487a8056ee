package org.aliasent.reactive.internal.wiring;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.aliasent.reactive.internal.source.nss.ServiceList;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Threads;

/**
 * The lanes of one {@code Aliases}. A lookup needs only the first two.
 *
 * @param switchChecks looks at {@code nsswitch.conf}, and finds its modules
 * @param loads checks the files, and loads their index
 * @param readings listings, and the reading for a check
 * @param steps expansions, changes and health checks
 * @param walks questions that go through the whole database
 */
record Lanes(Lane switchChecks, Lane loads, Lane readings, Lane steps, Lane walks) {

    private static final int CORES = Runtime.getRuntime().availableProcessors();
    /** To read, parse and store at once; or to try a lost mount a few times. */
    private static final int FOR_A_DISK = 4;

    /** Small content is read on the calling thread. Walks over it are too, but they may be long for an event loop. */
    static Lanes of(Settings settings) {
        Duration patience = settings.serviceTimeout();
        boolean small = settings.origin().isSmall() && !settings.includeRule().dependsOnTheDisk();
        boolean needsNoDisk = small && settings.nsswitchConf() == null;
        ServiceList services = settings.services();
        boolean builtIn =
                services != null && services.namesOnly(settings.userServices().keySet());
        BooleanSupplier mayWalk = () -> small && !Threads.isEventLoop();
        return new Lanes(
                new Lane(FOR_A_DISK, patience, () -> needsNoDisk && builtIn),
                new Lane(FOR_A_DISK, patience, () -> small),
                new Lane(Math.max(FOR_A_DISK, CORES), patience, () -> needsNoDisk),
                new Lane(Math.max(2, CORES), patience, mayWalk),
                new Lane(CORES, patience, mayWalk));
    }
}
