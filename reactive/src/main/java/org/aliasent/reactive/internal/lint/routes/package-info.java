/** The rules about what one alias does to another. */
@NullMarked
package org.aliasent.reactive.internal.lint.routes;

import org.jspecify.annotations.NullMarked;
