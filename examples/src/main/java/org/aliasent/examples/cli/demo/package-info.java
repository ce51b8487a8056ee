/** The commands that run the example programs. */
@NullMarked
package org.aliasent.examples.cli.demo;

import org.jspecify.annotations.NullMarked;
