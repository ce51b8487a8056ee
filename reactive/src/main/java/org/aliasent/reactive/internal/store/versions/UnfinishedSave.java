package org.aliasent.reactive.internal.store.versions;

import java.nio.file.Path;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.LocalFault;

/** The cause that tells a half-written file from other reasons to try again. */
public final class UnfinishedSave extends LocalFault {

    private static final long serialVersionUID = 1L;

    private final boolean awaited;

    private UnfinishedSave(boolean awaited) {
        super(awaited ? "its writer may go on" : "its writer has stopped", null);
        this.awaited = awaited;
    }

    static AliasTryAgainException awaited(Path file) {
        return new AliasTryAgainException(
                Excerpt.of(file) + ": seems to be half written; try again, and save it by renaming a new file over it",
                file,
                new UnfinishedSave(true));
    }

    static AliasTryAgainException abandoned(Path file, String reason) {
        return new AliasTryAgainException(Excerpt.of(file) + ": " + reason, file, new UnfinishedSave(false));
    }

    /** Whether the failure is that of a file whose writer may yet finish it. */
    public static boolean isAwaited(Throwable failure) {
        return failure.getCause() instanceof UnfinishedSave save && save.awaited;
    }

    static boolean isBehind(Throwable failure) {
        return failure.getCause() instanceof UnfinishedSave;
    }
}
