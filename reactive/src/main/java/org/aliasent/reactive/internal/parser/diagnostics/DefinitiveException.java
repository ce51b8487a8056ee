package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.Objects;
import java.util.stream.Stream;
import org.aliasent.AliasException;
import org.aliasent.AliasLimitException;

/**
 * A failure that glibc would not take for a service's status, so that no default action passes it by. Subscribers get
 * its cause.
 */
public final class DefinitiveException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    // Bounds the search, since causes can form a loop.
    private static final int MOST_CAUSES = 100;

    public DefinitiveException(AliasException cause) {
        super(cause);
    }

    /** Whether an {@link Error} or a {@link LocalFault} is among the causes, as of another {@code Aliases}' failure. */
    public static boolean isLocal(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(cause -> cause instanceof Error || cause instanceof LocalFault);
    }

    /** Whether a service is down or busy. A limit, a fault in one alias and the end of a subscriber are no outages. */
    public static boolean isOutage(Throwable failure) {
        return !(unwrap(failure) instanceof AliasLimitException)
                && (failure instanceof DefinitiveException ? isLocal(failure) : failure instanceof AliasException);
    }

    public static Throwable unwrap(Throwable failure) {
        return failure instanceof DefinitiveException ? Objects.requireNonNull(failure.getCause()) : failure;
    }
}
