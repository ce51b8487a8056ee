/** Which texts have one reading, and so may be repaired; and what the others probably mean. */
@NullMarked
package org.aliasent.reactive.internal.lint.shapes;

import org.jspecify.annotations.NullMarked;
