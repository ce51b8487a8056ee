/** Reads one version of the input and its includes. */
@NullMarked
package org.aliasent.reactive.internal.store.files;

import org.jspecify.annotations.NullMarked;
