/** The command line. */
@NullMarked
package org.aliasent.examples.cli;

import org.jspecify.annotations.NullMarked;
