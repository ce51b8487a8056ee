package org.aliasent.reactive.internal.store.cache;

import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Pools;
import org.aliasent.reactive.internal.threads.Scope;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;

/** Logs the warnings about a file once for each version of it. */
public final class WarningLog {

    private static final System.Logger LOGGER = System.getLogger("org.aliasent");

    private final AtomicReference<@Nullable Map<Path, FileStamp>> logged = new AtomicReference<>();

    public static void warn(String message) {
        write(Level.WARNING, List.of(message));
    }

    static void error(String message) {
        write(Level.ERROR, List.of(message));
    }

    private static void write(Level level, List<String> messages) {
        // A logger may block, so an event loop hands the writing to a worker.
        Executor where = !messages.isEmpty() && Pools.isEventLoop() ? Pools::onAWorker : Runnable::run;
        where.execute(() -> messages.forEach(message -> write(level, message)));
    }

    private static void write(Level level, String message) {
        try {
            // Only the supplier form takes its text literally. The others read it as a MessageFormat pattern.
            LOGGER.log(level, () -> message);
        } catch (LinkageError loggingIsBroken) {
            // Broken logging stays broken, and must not fail each load. diagnostics() still gives the warnings.
        } catch (Error ofAHandler) {
            // Make an exception of it: on the thread of a user's service, no scope would catch an Error.
            throw Exceptions.propagate(Scope.explain(ofAHandler));
        }
    }

    /** Logs the warnings among the diagnostics, unless this version's have been logged. */
    public void log(Versions versions, Supplier<List<Diagnostic>> diagnostics) {
        Map<Path, FileStamp> stamps = versions.stamps();
        // Find them before noting the version, since a cancel may end the search.
        List<Diagnostic> found = stamps.equals(logged.get()) ? List.of() : diagnostics.get();
        if (!stamps.equals(logged.getAndSet(stamps))) {
            write(
                    Level.WARNING,
                    found.stream()
                            .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
                            .map(Diagnostic::toString)
                            .toList());
        }
    }
}
