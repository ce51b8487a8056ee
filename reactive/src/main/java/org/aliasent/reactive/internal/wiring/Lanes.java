package org.aliasent.reactive.internal.wiring;

import java.util.function.BooleanSupplier;
import org.aliasent.reactive.internal.source.nss.ServiceList;
import org.aliasent.reactive.internal.store.files.Content;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.Threads;
import org.aliasent.reactive.internal.threads.Watchdog;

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
    /** Enough workers to read, parse and store at once. */
    private static final int FOR_A_DISK = 4;

    /** Small content is read on the calling thread. It is walked there too, unless that is an event loop. */
    static Lanes of(Settings settings, Watchdog watchdog) {
        boolean small = settings.inputs().get(0) instanceof Content content
                && content.isSmall()
                && !settings.includeRule().allowsFiles();
        boolean needsNoDisk = small && settings.nsswitchConf() == null;
        ServiceList services = settings.services();
        boolean builtIn =
                services != null && services.namesOnly(settings.userServices().keySet());
        BooleanSupplier mayWalk = () -> small && !Threads.isEventLoop();
        return new Lanes(
                new Lane(FOR_A_DISK, watchdog, () -> needsNoDisk && builtIn),
                new Lane(FOR_A_DISK, watchdog, () -> small),
                new Lane(Math.max(FOR_A_DISK, CORES), watchdog, () -> needsNoDisk),
                new Lane(Math.max(2, CORES), watchdog, mayWalk),
                new Lane(CORES, watchdog, mayWalk));
    }
}
