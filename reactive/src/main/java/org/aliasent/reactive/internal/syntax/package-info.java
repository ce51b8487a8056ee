/** Bytes to entries. Pure: no I/O, no Reactor, no Vert.x. */
@NullMarked
package org.aliasent.reactive.internal.syntax;

import org.jspecify.annotations.NullMarked;
