/** The linter: what is wrong in the files, and how to mend it. */
@NullMarked
package org.aliasent.reactive.internal.lint;

import org.jspecify.annotations.NullMarked;
