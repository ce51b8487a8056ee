/** Runs a native program with a private {@code /etc}. Not API. */
@NullMarked
package org.aliasent.conformance.isolation;

import org.jspecify.annotations.NullMarked;
