/** The immutable lookup table, and what follows from it: freshness, changes, duplicates. */
@NullMarked
package org.aliasent.reactive.internal.index;

import org.jspecify.annotations.NullMarked;
