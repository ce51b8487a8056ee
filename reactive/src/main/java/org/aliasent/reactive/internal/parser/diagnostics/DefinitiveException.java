package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.aliasent.AliasException;

/** A failure that is no service's status, so that the switch must not ask another. Subscribers get its cause. */
public final class DefinitiveException extends RuntimeException {

    private static final long serialVersionUID = 1L;
    // Causes can form a loop.
    private static final int MOST_CAUSES = 100;

    /** The public exceptions have no field that could say so. */
    private static final Set<AliasException> FOR_EVERY_SWITCH =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    public DefinitiveException(AliasException cause) {
        super(cause);
    }

    /** One that also stops the switch of another {@code Aliases}, which has this one as a service. */
    public static DefinitiveException forEverySwitch(AliasException cause) {
        FOR_EVERY_SWITCH.add(cause);
        return new DefinitiveException(cause);
    }

    /** Whether a failure from {@link #forEverySwitch}, or a missing or mismatched class, is behind a service's error. */
    public static boolean isBehind(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(cause -> cause instanceof LinkageError
                        || (cause instanceof AliasException && FOR_EVERY_SWITCH.contains(cause)));
    }

    public static Throwable unwrap(Throwable failure) {
        return failure instanceof DefinitiveException ? Objects.requireNonNull(failure.getCause()) : failure;
    }
}
