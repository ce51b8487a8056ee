package org.aliasent;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The input is over a limit: C's {@code ERANGE}. Its {@link #advice()} names any setting that raises the limit. */
public final class AliasLimitException extends AliasException {

    private static final long serialVersionUID = 1L;

    /** An error that is not about a file. */
    public AliasLimitException(String message) {
        this(message, null, null);
    }

    /** An error with the file concerned if there is one, and the cause if there is one. */
    public AliasLimitException(String message, @Nullable Path path, @Nullable Throwable cause) {
        super(message, path, cause);
    }

    /** An error whose message is the reason, followed by the advice if there is any. */
    public AliasLimitException(String reason, @Nullable Advice advice, @Nullable Path path, @Nullable Throwable cause) {
        super(reason, advice, path, cause);
    }
}
