package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.Objects;
import org.aliasent.AliasException;

/** A failure that is no service's status, so that the switch must not ask another. Subscribers get its cause. */
public final class DefinitiveException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public DefinitiveException(AliasException cause) {
        super(cause);
    }

    public static Throwable unwrap(Throwable failure) {
        return failure instanceof DefinitiveException ? Objects.requireNonNull(failure.getCause()) : failure;
    }
}
