/** The rules about what nobody can have meant. */
@NullMarked
package org.aliasent.reactive.internal.lint.mistakes;

import org.jspecify.annotations.NullMarked;
