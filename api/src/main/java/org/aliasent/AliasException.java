package org.aliasent;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The database could not give an answer. This never means "no such alias", which is an empty result. */
public class AliasException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    // Transient, because a Path is not serializable. The message names the file too.
    private final transient @Nullable Path path;

    /** An error with a one-line message, the file concerned if there is one, and the cause if there is one. */
    public AliasException(String message, @Nullable Path path, @Nullable Throwable cause) {
        super(message, cause);
        this.path = path;
    }

    /** The file concerned, or null if the error is not about a file. */
    public final @Nullable Path path() {
        return path;
    }
}
