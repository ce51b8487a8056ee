/** The aliases database on Reactor and the Vert.x file system. Start at {@link org.aliasent.reactive.Aliases}. */
@NullMarked
package org.aliasent.reactive;

import org.jspecify.annotations.NullMarked;
