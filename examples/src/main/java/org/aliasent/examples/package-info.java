/** Small programs that each show one thing. The README of this module has the command for each. */
@NullMarked
package org.aliasent.examples;

import org.jspecify.annotations.NullMarked;
