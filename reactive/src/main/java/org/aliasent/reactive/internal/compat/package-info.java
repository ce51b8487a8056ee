/** What differs between the versions of the libraries that an application may bring. */
@NullMarked
package org.aliasent.reactive.internal.compat;

import org.jspecify.annotations.NullMarked;
