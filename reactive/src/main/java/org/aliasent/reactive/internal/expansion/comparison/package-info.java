/** Finds whose mail moves between two databases. */
@NullMarked
package org.aliasent.reactive.internal.expansion.comparison;

import org.jspecify.annotations.NullMarked;
