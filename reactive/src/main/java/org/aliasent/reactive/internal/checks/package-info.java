/** Diagnostics that need the whole database. */
@NullMarked
package org.aliasent.reactive.internal.checks;

import org.jspecify.annotations.NullMarked;
