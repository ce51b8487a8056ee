/** Puts the parts together, as the builder's settings say. */
@NullMarked
package org.aliasent.reactive.internal.wiring;

import org.jspecify.annotations.NullMarked;
