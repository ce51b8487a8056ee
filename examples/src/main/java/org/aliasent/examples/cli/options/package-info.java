/** The options that several commands share. */
@NullMarked
package org.aliasent.examples.cli.options;

import org.jspecify.annotations.NullMarked;
