package org.aliasent.reactive.internal.source;

/** Stands for {@code NSS_STATUS_RETURN}: no answer, and by default no other service is asked. It ends as empty. */
public final class EndOfSearchException extends RuntimeException {

    private static final long serialVersionUID = 1L;
}
