/** Reads an aliases file and its includes as a commit has them. */
@NullMarked
package org.aliasent.cli.git;

import org.jspecify.annotations.NullMarked;
