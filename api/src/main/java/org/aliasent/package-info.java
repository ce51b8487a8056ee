/** Values and interfaces of the Unix mail aliases database. Start at {@link org.aliasent.AliasDatabase}. */
@NullMarked
package org.aliasent;

import org.jspecify.annotations.NullMarked;
