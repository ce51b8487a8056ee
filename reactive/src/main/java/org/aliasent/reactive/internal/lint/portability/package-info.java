/** The portable form of names and members: what Postfix, Exim and Sendmail all read as this library does. */
@NullMarked
package org.aliasent.reactive.internal.lint.portability;

import org.jspecify.annotations.NullMarked;
