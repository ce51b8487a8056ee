/** The lossless tree of one entry, which only the linter asks for. */
@NullMarked
package org.aliasent.reactive.internal.parser.syntax;

import org.jspecify.annotations.NullMarked;
