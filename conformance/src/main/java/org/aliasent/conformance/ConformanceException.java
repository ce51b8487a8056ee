package org.aliasent.conformance;

/** No comparison could be made: there is no getent, no glibc or no isolation, or a file cannot be read. */
public final class ConformanceException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    ConformanceException(String message) {
        super(message);
    }

    ConformanceException(String message, Throwable cause) {
        super(message, cause);
    }
}
