/** Reads included files, if the policy and their owners allow it. */
@NullMarked
package org.aliasent.reactive.internal.store.includes;

import org.jspecify.annotations.NullMarked;
