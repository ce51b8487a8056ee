package org.aliasent.conformance.isolation;

/** This machine lacks something that a comparison needs. The message says what. */
public final class HostException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    HostException(String message) {
        super(message);
    }

    HostException(String message, Throwable cause) {
        super(message, cause);
    }
}
