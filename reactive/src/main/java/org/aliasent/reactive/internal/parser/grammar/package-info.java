/** Lines to entries. */
@NullMarked
package org.aliasent.reactive.internal.parser.grammar;

import org.jspecify.annotations.NullMarked;
