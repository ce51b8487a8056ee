package org.aliasent.reactive.internal.source.nss;

/** What the switch does after a {@link NssStatus}. */
enum NssAction {
    RETURN,
    CONTINUE,
    MERGE
}
