/** The table from a name to its entry. */
@NullMarked
package org.aliasent.reactive.internal.store.index;

import org.jspecify.annotations.NullMarked;
