/** Chunks of bytes to decoded lines. */
@NullMarked
package org.aliasent.reactive.internal.lines;

import org.jspecify.annotations.NullMarked;
