/** Compares the library's answers with getent's. Not API. */
@NullMarked
package org.aliasent.conformance.comparison;

import org.jspecify.annotations.NullMarked;
