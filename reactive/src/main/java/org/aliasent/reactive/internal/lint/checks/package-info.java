/** Diagnostics that need the whole database. */
@NullMarked
package org.aliasent.reactive.internal.lint.checks;

import org.jspecify.annotations.NullMarked;
