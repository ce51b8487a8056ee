package org.aliasent.reactive.internal.source;

/** {@code NSS_STATUS_RETURN}: the source has no answer, and by default no other is asked. Subscribers get an empty one. */
public final class EndOfSearchException extends RuntimeException {

    private static final long serialVersionUID = 1L;
}
