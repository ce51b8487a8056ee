package org.aliasent;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The database is missing, unreadable, misconfigured, down or closed: the service switch's {@code UNAVAIL}. */
public final class AliasUnavailableException extends AliasException {

    private static final long serialVersionUID = 1L;

    /** An error that is not about a file. */
    public AliasUnavailableException(String message) {
        this(message, null, null);
    }

    /** An error with the file concerned if there is one, and the cause if there is one. */
    public AliasUnavailableException(String message, @Nullable Path path, @Nullable Throwable cause) {
        super(message, path, cause);
    }

    /** An error whose message is the reason, followed by the advice if there is any. */
    public AliasUnavailableException(
            String reason, @Nullable Advice advice, @Nullable Path path, @Nullable Throwable cause) {
        super(reason, advice, path, cause);
    }
}
