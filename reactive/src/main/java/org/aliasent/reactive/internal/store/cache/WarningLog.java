package org.aliasent.reactive.internal.store.cache;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.store.files.Stamp;
import org.aliasent.reactive.internal.store.files.Versions;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.Threads;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;

/** Logs the warnings about a file once for each version of it. */
public final class WarningLog {

    private static final System.Logger LOGGER = System.getLogger("org.aliasent");

    private final AtomicReference<@Nullable Map<Path, Stamp>> logged = new AtomicReference<>();

    public static void warn(String message) {
        warn(List.of(message));
    }

    private static void warn(List<String> messages) {
        // A logger may block.
        Executor where = !messages.isEmpty() && Threads.isEventLoop() ? Threads.WORKERS : Runnable::run;
        where.execute(() -> messages.forEach(WarningLog::write));
    }

    private static void write(String message) {
        try {
            // The supplier form: the others take their text for a MessageFormat pattern.
            LOGGER.log(System.Logger.Level.WARNING, () -> message);
        } catch (LinkageError loggingIsBroken) {
            // It stays broken, and would fail every load of a file with a warning. diagnostics() still has them.
        } catch (Error ofAHandler) {
            // This may be the thread of a user's service, where no scope would catch it.
            throw Exceptions.propagate(Scope.explain(ofAHandler));
        }
    }

    /** Asks for the diagnostics only if this version is new. */
    public void log(Versions versions, Supplier<List<Diagnostic>> diagnostics) {
        Map<Path, Stamp> stamps = versions.stamps();
        if (!stamps.equals(logged.getAndSet(stamps))) {
            warn(diagnostics.get().stream()
                    .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                    .map(Diagnostic::toString)
                    .toList());
        }
    }
}
