/** The links between all aliases, with their loops, and the search backwards from a destination. */
@NullMarked
package org.aliasent.reactive.internal.expansion.graph;

import org.jspecify.annotations.NullMarked;
