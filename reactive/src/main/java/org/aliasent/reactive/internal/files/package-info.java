/** Reads one version of an aliases file and its includes. */
@NullMarked
package org.aliasent.reactive.internal.files;

import org.jspecify.annotations.NullMarked;
