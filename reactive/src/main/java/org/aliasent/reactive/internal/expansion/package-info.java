/** Follows aliases to where the mail ends up. */
@NullMarked
package org.aliasent.reactive.internal.expansion;

import org.jspecify.annotations.NullMarked;
