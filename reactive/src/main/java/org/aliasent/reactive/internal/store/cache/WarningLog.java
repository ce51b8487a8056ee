package org.aliasent.reactive.internal.store.cache;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.store.files.FileStamp;
import org.aliasent.reactive.internal.store.files.Versions;
import org.aliasent.reactive.internal.threads.Scope;
import org.aliasent.reactive.internal.threads.Threads;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;

/** Logs the warnings about a file once for each version of it. */
public final class WarningLog {

    private static final System.Logger LOGGER = System.getLogger("org.aliasent");

    private final AtomicReference<@Nullable Map<Path, FileStamp>> logged = new AtomicReference<>();

    public static void warn(String message) {
        warn(List.of(message));
    }

    private static void warn(List<String> messages) {
        // A logger may block, so an event loop hands the writing to a worker.
        Executor where = !messages.isEmpty() && Threads.isEventLoop() ? Threads.WORKERS : Runnable::run;
        where.execute(() -> messages.forEach(WarningLog::write));
    }

    private static void write(String message) {
        try {
            // Only the supplier form takes its text literally. The others read it as a MessageFormat pattern.
            LOGGER.log(System.Logger.Level.WARNING, () -> message);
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
            warn(found.stream()
                    .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
                    .map(Diagnostic::toString)
                    .toList());
        }
    }
}
