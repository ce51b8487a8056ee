/** The format in which entries are held, for listings and indexes alike. */
@NullMarked
package org.aliasent.reactive.internal.parser.packed;

import org.jspecify.annotations.NullMarked;
