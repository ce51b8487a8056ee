/** Code that {@code api} shares with {@code reactive}. It is not API. */
@NullMarked
package org.aliasent.internal;

import org.jspecify.annotations.NullMarked;
