package org.aliasent.reactive.internal.store.cache;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.store.files.Stamp;
import org.aliasent.reactive.internal.store.files.Versions;
import org.jspecify.annotations.Nullable;

/** Logs the warnings about a file once for each version of it. */
public final class WarningLog {

    private static final System.Logger LOGGER = System.getLogger("org.aliasent");

    private final AtomicReference<@Nullable Map<Path, Stamp>> logged = new AtomicReference<>();

    /** May block, as a logger may. */
    public static void warn(String message) {
        // The supplier form: the others take their text for a MessageFormat pattern.
        LOGGER.log(System.Logger.Level.WARNING, () -> message);
    }

    /** Asks for the diagnostics only if this version is new. */
    public void log(Versions versions, Supplier<List<Diagnostic>> diagnostics) {
        Map<Path, Stamp> stamps = versions.stamps();
        if (!stamps.equals(logged.getAndSet(stamps))) {
            diagnostics.get().stream()
                    .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                    .forEach(found -> warn(found.toString()));
        }
    }
}
