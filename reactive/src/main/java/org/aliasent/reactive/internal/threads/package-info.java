/** Where work runs, where signals arrive, and what ends them. */
@NullMarked
package org.aliasent.reactive.internal.threads;

import org.jspecify.annotations.NullMarked;
