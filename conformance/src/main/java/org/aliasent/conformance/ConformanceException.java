package org.aliasent.conformance;

import org.aliasent.conformance.isolation.HostException;

/** No comparison could be made: there is no getent, no glibc or no isolation, or a file cannot be read. */
public final class ConformanceException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    ConformanceException(String message) {
        super(message);
    }

    ConformanceException(HostException lacking) {
        super(lacking.getMessage(), lacking);
    }

    ConformanceException(String message, Throwable cause) {
        super(message, cause);
    }
}
