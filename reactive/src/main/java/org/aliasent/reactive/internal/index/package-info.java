/** The table from a name to its entry. */
@NullMarked
package org.aliasent.reactive.internal.index;

import org.jspecify.annotations.NullMarked;
