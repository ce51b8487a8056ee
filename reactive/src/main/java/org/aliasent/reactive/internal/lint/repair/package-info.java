/** Advice as edits: each is tried on a copy of its entry before it is shown. */
@NullMarked
package org.aliasent.reactive.internal.lint.repair;

import org.jspecify.annotations.NullMarked;
