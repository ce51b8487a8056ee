/** Keeps what was read from files, and reads it again when they change. */
@NullMarked
package org.aliasent.reactive.internal.store.cache;

import org.jspecify.annotations.NullMarked;
