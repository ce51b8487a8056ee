package org.aliasent;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The database could not give an answer. This never means "no such alias", which is an empty result. */
public class AliasException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /**
     * A setting that may mend an error. A program with options of its own can name one of those in its place.
     *
     * @param action the words before the setting's name, such as {@code raise}
     * @param setting the method of {@code Aliases.Builder}, such as {@code maxEntryBytes}
     */
    public record Advice(String action, String setting) implements Serializable {

        /** Rejects null. */
        public Advice {
            Objects.requireNonNull(action, "action");
            Objects.requireNonNull(setting, "setting");
        }
    }

    private final String reason;
    private final @Nullable Advice advice;

    // Transient, because a Path is not serializable. The message names the file too.
    private final transient @Nullable Path path;

    /** An error with a one-line message, the file concerned if there is one, and the cause if there is one. */
    public AliasException(String message, @Nullable Path path, @Nullable Throwable cause) {
        this(message, null, path, cause);
    }

    /** An error whose message is the reason, followed by the advice if there is any. */
    public AliasException(String reason, @Nullable Advice advice, @Nullable Path path, @Nullable Throwable cause) {
        super(
                advice == null ? reason : reason + "; " + advice.action() + " Aliases.Builder." + advice.setting(),
                cause);
        this.reason = reason;
        this.advice = advice;
        this.path = path;
    }

    /** The message without its {@link #advice()}. */
    public final String reason() {
        return reason;
    }

    /** The setting that this error is about, or null if it is about none. */
    public final @Nullable Advice advice() {
        return advice;
    }

    /** The file concerned, or null if the error is not about a file. A path that you gave is as you gave it. */
    public final @Nullable Path path() {
        return path;
    }
}
