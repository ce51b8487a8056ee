/** The options that several commands share. */
@NullMarked
package org.aliasent.cli.options;

import org.jspecify.annotations.NullMarked;
