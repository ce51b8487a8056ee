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

    /** Makes the mark for {@link #markForEverySwitch}. A separate class could not load with no descriptor left. */
    private DefinitiveException() {
        super("no service switch passes this failure by", null, false, false);
    }

    public static DefinitiveException forEverySwitch(AliasException cause) {
        return new DefinitiveException(markForEverySwitch(cause));
    }

    /** Makes the failure stop the switch of another {@code Aliases} too, which has this one as a service. */
    public static <E extends AliasException> E markForEverySwitch(E failure) {
        if (!isMarked(failure)) {
            failure.addSuppressed(new DefinitiveException());
        }
        return failure;
    }

    private static boolean isMarked(Throwable failure) {
        return Stream.of(failure.getSuppressed())
                .anyMatch(mark -> mark instanceof DefinitiveException && mark.getCause() == null);
    }

    /** Whether a marked failure, or a missing or mismatched class, is behind a service's error. */
    public static boolean isBehind(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(cause -> cause instanceof LinkageError || isMarked(cause));
    }

    /** Whether a service is down or busy. A limit, a fault in one alias and the end of a subscriber are no outages. */
    public static boolean isOutage(Throwable failure) {
        return failure instanceof DefinitiveException
                ? isBehind(failure)
                : failure instanceof AliasException && !(failure instanceof AliasLimitException);
    }

    public static Throwable unwrap(Throwable failure) {
        return failure instanceof DefinitiveException ? Objects.requireNonNull(failure.getCause()) : failure;
    }
}
