/** The rules about names and members that a mail server reads differently. */
@NullMarked
package org.aliasent.reactive.internal.lint.spelling;

import org.jspecify.annotations.NullMarked;
