/** Makes random files, and shrinks one that fails. Not API. */
@NullMarked
package org.aliasent.conformance.random;

import org.jspecify.annotations.NullMarked;
