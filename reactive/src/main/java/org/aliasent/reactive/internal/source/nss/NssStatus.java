package org.aliasent.reactive.internal.source.nss;

import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.source.EndOfSearchException;

/** How a service answered, in the words of nsswitch.conf(5). */
enum NssStatus {
    SUCCESS,
    NOTFOUND,
    UNAVAIL,
    TRYAGAIN,
    /** {@code NSS_STATUS_RETURN}. An action list cannot name it, but a negated status covers it. */
    RETURN;

    static NssStatus of(Throwable failure) {
        if (failure instanceof EndOfSearchException) {
            return RETURN;
        }
        return failure instanceof AliasTryAgainException ? TRYAGAIN : UNAVAIL;
    }
}
