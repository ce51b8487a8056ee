/** Chunks of bytes to decoded lines. */
@NullMarked
package org.aliasent.reactive.internal.parser.lines;

import org.jspecify.annotations.NullMarked;
