/** The example of setaliasent(3), and what the other examples share. */
@NullMarked
package org.aliasent.examples;

import org.jspecify.annotations.NullMarked;
