/** The command line. */
@NullMarked
package org.aliasent.cli;

import org.jspecify.annotations.NullMarked;
