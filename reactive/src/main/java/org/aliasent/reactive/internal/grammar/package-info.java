/** Lines to entries. */
@NullMarked
package org.aliasent.reactive.internal.grammar;

import org.jspecify.annotations.NullMarked;
