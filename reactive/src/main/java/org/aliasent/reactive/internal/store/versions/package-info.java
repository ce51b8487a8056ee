/** The version of each file that a reading used, and whether its save is finished. */
@NullMarked
package org.aliasent.reactive.internal.store.versions;

import org.jspecify.annotations.NullMarked;
