/** What the two modules share. It is not API. */
@NullMarked
package org.aliasent.internal;

import org.jspecify.annotations.NullMarked;
