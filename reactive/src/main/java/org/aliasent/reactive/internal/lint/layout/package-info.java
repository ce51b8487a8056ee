/** Rules about what stands between members: blanks, commas, comments and line breaks. */
@NullMarked
package org.aliasent.reactive.internal.lint.layout;

import org.jspecify.annotations.NullMarked;
