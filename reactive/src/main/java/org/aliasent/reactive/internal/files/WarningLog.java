package org.aliasent.reactive.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.aliasent.Diagnostic;

/** Logs the warnings about a file once for each version of it. */
public final class WarningLog {

    private static final System.Logger LOGGER = System.getLogger("org.aliasent");

    private final AtomicReference<Map<Path, Stamp>> logged = new AtomicReference<>(Map.of());

    /** May block, as a logger may. */
    public static void warn(String message) {
        // The supplier form: the others take their text for a MessageFormat pattern.
        LOGGER.log(System.Logger.Level.WARNING, () -> message);
    }

    public void log(Versions versions, List<Diagnostic> diagnostics) {
        Map<Path, Stamp> stamps = versions.stamps();
        if (!logged.getAndSet(stamps).equals(stamps)) {
            diagnostics.stream()
                    .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                    .forEach(found -> warn(found.toString()));
        }
    }
}
