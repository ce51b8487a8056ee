/** Follows a name to its destinations. */
@NullMarked
package org.aliasent.reactive.internal.expansion.forward;

import org.jspecify.annotations.NullMarked;
