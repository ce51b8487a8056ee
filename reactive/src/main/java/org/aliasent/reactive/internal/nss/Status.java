package org.aliasent.reactive.internal.nss;

import org.aliasent.AliasTryAgainException;

/** How a service answered, in the words of nsswitch.conf(5). */
enum Status {
    SUCCESS,
    NOTFOUND,
    UNAVAIL,
    TRYAGAIN;

    static Status of(Throwable failure) {
        return failure instanceof AliasTryAgainException ? TRYAGAIN : UNAVAIL;
    }
}
