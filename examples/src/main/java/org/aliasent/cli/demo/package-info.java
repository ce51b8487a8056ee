/** The commands that demonstrate the library. */
@NullMarked
package org.aliasent.cli.demo;

import org.jspecify.annotations.NullMarked;
