/** Which aliases a recipient tries, given its domain and extension. */
@NullMarked
package org.aliasent.reactive.internal.expansion.names;

import org.jspecify.annotations.NullMarked;
