package org.aliasent.reactive.internal.source.nss;

/** What the switch does after a {@link Status}. */
enum Action {
    RETURN,
    CONTINUE,
    MERGE
}
