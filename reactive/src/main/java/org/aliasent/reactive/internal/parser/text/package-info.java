/** Bytes, blanks and letter case, and the options by which a file is read. */
@NullMarked
package org.aliasent.reactive.internal.parser.text;

import org.jspecify.annotations.NullMarked;
